# The image holds the operator, the island and the CLI, which is also the board. It is not published: build it and name your copy here.
image:
  repository: atoll
  # Empty means the chart's appVersion.
  tag: ""
  # sha256:..., used in place of the tag.
  digest: ""
  pullPolicy: IfNotPresent
# Secrets of these names must exist in the release's namespace and in every namespace that holds plans.
imagePullSecrets: []
# A whole image reference for island pods. Empty means the operator's own image.
islandImage: ""

# One replica leads and the others stand by.
replicas: 1
# info or debug.
logLevel: info
# More flags for the operator.
extraArgs: []

# Empty serves every namespace. A list serves those, and makes Roles in place of ClusterRoles.
watchNamespaces: []
# One more for that list.
watchNamespace: ""

limits:
  # The most islands of one plan.
  islands: 256
  # For each island. Empty means no cap.
  islandCPU: ""
  islandMemory: ""
  # The most runs of one namespace that have pods at once; the others are Queued. 0 means no cap.
  activeRuns: 0
  # An island that restarts more often ends its run. 0 means no limit.
  islandRestarts: 6

# Defaults for every island pod, with the fields of a plan's spec.pod. Maps merge by key and tolerations
# add up; anything else that a plan sets replaces its default. For example:
#   nodeSelector: {pool: batch}
#   tolerations: [{key: batch, operator: Exists}]
#   labels: {team: routing}
islandDefaults: {}

# What a plan's spec.pod may set. An entry that ends in * matches any rest, as in "example.com/*".
allowInPods:
  labels: []
  annotations: []
  runtimeClasses: []
  schedulers: []

# The OSRM servers that plans may name for road distances. For example:
#   - name: truck
#     url: http://osrm.maps:5000
#     profile: driving  # the profile in OSRM's own URLs; this is the default
#     tableLimit: 100   # the server's --max-table-size; this is the default
osrmProfiles: []

# The Valhalla servers that plans may name. One server can have a profile for each vehicle. For example:
#   - name: rigid
#     url: http://valhalla.maps:8002
#     costing: truck  # this is the default
#     tableLimit: 50  # the square root of the server's max_matrix_location_pairs; this is the default
#     options: {height: 3.8, weight: 18}  # Valhalla's costing options, in metres and tonnes
valhallaProfiles: []

# A profile of either kind may also have these. Secrets and ConfigMaps are in the release's namespace.
#     urlFrom: {secret: maps, key: url}          # in place of a url that holds a key
#     headersFrom: {secret: maps, key: headers}  # lines such as "Authorization: Bearer KEY"
#     caFrom: {configMap: maps-ca, key: ca.crt}  # or secret; the authorities to trust, in PEM form
#     maxSnapKm: 5                               # a stop further from a road is unserved; this is the default

# The operator keeps fetched legs in an emptyDir, so that edits and other plans need not ask again.
roadCache:
  # How long a leg is kept. 0s keeps none.
  maxAge: 168h
  # For all profiles together. 5,000 places take about 170 MiB.
  maxMiB: 512

# The page for dispatchers and drivers, and the API. See docs/board-admin.md.
board:
  enabled: false
  # Where people reach it, such as https://board.example.com. Signing in, an Ingress and whole links for drivers need it.
  url: ""
  # The most islands that a dispatcher may ask for.
  maxIslands: 16
  oidc:
    # Empty lets only programs in. Register URL/login/callback with the provider.
    issuer: ""
    clientID: ""
    # clientSecretFrom: {secret: board-oidc, key: secret}
    # caFrom: {configMap: oidc-ca, key: ca.crt}   # if no public authority signs the provider's certificate
    # Beside openid. Some providers list a person's groups only for the scope groups.
    scopes: [email, profile]
    usernameClaim: email
    groupsClaim: groups
    # Goes before the name of each user and group in RBAC.
    prefix: "oidc:"
  # The address to tell of each day that finishes or is published, in any namespace. For example:
  #   url: https://erp.example.com/atoll          # or urlFrom: {secret: board-webhook, key: url}
  #   secretFrom: {secret: board-webhook, key: secret}
  webhook: {}
  ingress:
    enabled: false
    className: ""
    annotations: {}
    # The Secret with the certificate for the host of url.
    tlsSecret: ""
  # Empty means those of the operator.
  resources: {}

crd:
  # Turn off when a cluster administrator or another release owns the CRDs.
  install: true
  # Keep the CRDs, and so every plan, when the release is uninstalled.
  keep: true

rbac:
  # Give the built-in admin, edit and view roles the matching rights to plans.
  aggregate: true

networkPolicy:
  enabled: false
  # The namespaces whose islands get a policy. Empty means the watched ones, if they are listed.
  planNamespaces: []
  # NetworkPolicy peers that may read the operator's metrics. Empty means anyone.
  metricsFrom: []

metrics:
  # Serve them over HTTPS, and only to callers that have the ClusterRole NAME-metrics-reader.
  secure: false

# These two need the Prometheus Operator's CRDs.
alerts:
  enabled: false
  labels: {}
serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}

# Made only for two replicas or more.
podDisruptionBudget:
  enabled: true

# The rest is about the operator's pod. Islands go by islandDefaults and their plan.
resources:
  requests:
    cpu: 50m
    memory: 64Mi
  limits:
    # Roads between 5,000 places need this much. 1Gi serves up to about 3,800.
    memory: 2Gi
podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
affinity: {}
topologySpreadConstraints: []
priorityClassName: ""
