# What the board may do. The tests give it these rights and no others.

# In each namespace that Atoll serves.
plans:
  - apiGroups: [routing.atoll.dev]
    resources: [routingplans]
    verbs: [create, delete, get, list, patch, watch]
  - apiGroups: [routing.atoll.dev]
    resources: [routingdays]
    verbs: [create, list, update, watch]
  - apiGroups: [""]
    resources: [configmaps]
    verbs: [create, delete, get, list, patch]
# In the whole cluster, to ask who a caller is and what they may do.
reviews:
  - apiGroups: [authentication.k8s.io]
    resources: [tokenreviews]
    verbs: [create]
  - apiGroups: [authorization.k8s.io]
    resources: [subjectaccessreviews]
    verbs: [create]
# In the whole cluster, unless the namespaces are listed.
namespaces:
  - apiGroups: [""]
    resources: [namespaces]
    verbs: [list]
