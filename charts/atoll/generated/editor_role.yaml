apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: atoll-editor
  labels:
    rbac.authorization.k8s.io/aggregate-to-admin: "true"
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
rules:
  - apiGroups: [routing.atoll.dev]
    resources: [routingdays, routingplans]
    verbs: [create, delete, deletecollection, get, list, patch, update, watch]
  - apiGroups: [routing.atoll.dev]
    resources: [routingplans/scale]
    verbs: [get, patch, update]
  - apiGroups: [routing.atoll.dev]
    resources: [routingplans/status]
    verbs: [get]
