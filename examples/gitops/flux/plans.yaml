# A folder of plans, one file a day. Removing a file deletes the plan and its routes.
apiVersion: v1
kind: Namespace
metadata:
  name: routing
---
apiVersion: source.toolkit.fluxcd.io/v1
kind: GitRepository
metadata:
  name: routing-plans
  namespace: flux-system
spec:
  interval: 1m
  url: https://git.example.com/logistics/plans.git
  ref:
    branch: main
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: routing-plans
  namespace: flux-system
spec:
  interval: 10m
  # Tries again soon if the operator's release has not installed the CRD yet.
  retryInterval: 1m
  sourceRef:
    kind: GitRepository
    name: routing-plans
  path: ./plans
  targetNamespace: routing
  prune: true
  # Ready once every plan is solved. Allow for the longest search.timeLimit, and for pods to start.
  wait: true
  timeout: 15m
  # By itself, Flux would wait for a suspended plan, and fail on a day that is long over.
  healthCheckExprs:
    - apiVersion: routing.atoll.dev/v1alpha1
      kind: RoutingPlan
      inProgress: "!has(status.phase)"
      failed: >-
        status.conditions.exists(c, c.type in ['Stalled', 'InputsChanged'] && c.status == 'True') &&
        !status.conditions.exists(c, c.type == 'DayOver' && c.status == 'True')
      current: "!(status.phase in ['Pending', 'Running'])"
