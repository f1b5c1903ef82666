# Teaches Argo CD to read a RoutingPlan. This is a patch for its ConfigMap, not a whole object:
#   kubectl -n argocd patch configmap argocd-cm --patch-file health.yaml
data:
  resource.customizations.health.routing.atoll.dev_RoutingPlan: |
    local status = obj.status or {}
    if status.phase == nil or status.observedGeneration ~= obj.metadata.generation then
      return {status = "Progressing", message = "Waiting for the operator to see this spec"}
    end

    local holds, messages = {}, {}
    for _, condition in ipairs(status.conditions or {}) do
      holds[condition.type] = condition.status == "True"
      messages[condition.type] = condition.message
    end
    if holds.DayOver then
      -- Nobody can mend a past day, so it must not keep the Application degraded.
      return {status = "Healthy", message = messages.DayOver}
    elseif holds.InputsChanged then
      return {status = "Degraded", message = messages.InputsChanged}
    elseif holds.Stalled then
      return {status = "Degraded", message = messages.Ready}
    elseif holds.Ready then
      return {status = "Healthy", message = messages.Ready}
    elseif status.phase == "Suspended" then
      return {status = "Suspended", message = messages.Ready}
    end
    return {status = "Progressing", message = messages.Ready}
