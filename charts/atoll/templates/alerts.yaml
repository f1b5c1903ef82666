{{- if dig "alerts" "enabled" false .Values.AsMap -}}
{{- $ours := printf "{job=%q, namespace=%q}" (printf "%s-metrics" (include "atoll.name" .)) .Release.Namespace -}}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "atoll.name" . }}-operator
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- merge (include "atoll.labels" . | fromYaml) (.Values.alerts.labels | default dict) | toYaml | nindent 4 }}
spec:
  groups:
    - name: atoll
      rules:
        - alert: AtollHasNoLeader
          expr: absent(atoll_plans{{ $ours }})
          for: 5m
          labels: {severity: critical}
          annotations: {summary: "No Atoll operator leads, so no plan starts or ends."}
        - alert: AtollWorkIsQueued
          expr: atoll_work_queued{{ $ours }} > 0
          for: 15m
          labels: {severity: warning}
          annotations: {summary: "Plans wait for the operator's memory or for a road server."}
        - alert: AtollReconcileFails
          expr: rate(controller_runtime_reconcile_errors_total{{ $ours }}[5m]) > 0
          for: 15m
          labels: {severity: warning}
          annotations: {summary: "The Atoll operator keeps failing; its log says why."}
        - alert: AtollPlanFailed
          expr: increase(atoll_run_duration_seconds_count{{ trimSuffix "}" $ours }}, phase="Failed"}[15m]) > 0
          labels: {severity: warning}
          annotations: {summary: "A RoutingPlan has failed; kubectl get routingplans -A shows which."}
        {{- $inForce := printf "and on (plan_namespace, plan) atoll_plan_in_force%s == 1" $ours }}
        {{- $plan := "RoutingPlan {{ $labels.plan_namespace }}/{{ $labels.plan }}" }}
        - alert: AtollDemandIsUnserved
          expr: atoll_plan_unserved_quantity{{ $ours }} > 0 {{ $inForce }}
          labels: {severity: warning}
          annotations: {summary: "{{ $plan }} leaves demand undelivered; its result says why."}
        - alert: AtollPlanWasNotSearched
          expr: atoll_plan_searched{{ $ours }} == 0 {{ $inForce }}
          labels: {severity: warning}
          annotations: {summary: "{{ $plan }} ended before any island searched, so it has only its first routes."}
        - alert: AtollInputsChanged
          expr: atoll_plan_inputs_changed{{ $ours }} == 1 {{ $inForce }}
          for: 5m
          labels: {severity: warning}
          annotations: {summary: "{{ $plan }} has routes for files that have changed since."}
{{- end }}
