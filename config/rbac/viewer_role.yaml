apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: atoll-viewer
  labels:
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
  - apiGroups: [routing.atoll.dev]
    resources: [routingdays, routingplans]
    verbs: [get, list, watch]
  - apiGroups: [routing.atoll.dev]
    resources: [routingplans/scale, routingplans/status]
    verbs: [get]
