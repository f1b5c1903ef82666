image:
  repository: example.com/atoll
  digest: sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef
  pullPolicy: Always
imagePullSecrets: [{name: first}, {name: second}]
islandImage: example.com/island:1
replicas: 2
logLevel: debug
osrmProfiles:
  - {name: car, url: "http://osrm.maps:5000"}
  - {name: truck, url: "https://maps.example.com/osrm", profile: heavy, tableLimit: 1000000}
  - name: keyed
    urlFrom: {secret: maps, key: url}
    headersFrom: {secret: maps, key: headers}
    caFrom: {configMap: maps-ca, key: ca.crt}
    maxSnapKm: 0.5
valhallaProfiles:
  - {name: van, url: "http://valhalla.maps:8002", costing: auto, tableLimit: 200, headersFrom: {secret: maps, key: headers}}
  - {name: rigid, url: "http://valhalla.maps:8002", options: {height: 3.8, weight: 18, hazmat: true, use_tolls: 0}}
roadCache: {maxAge: 12h, maxMiB: 100}
islandDefaults: {nodeSelector: {pool: batch}, resources: {requests: {cpu: 2}}}
extraArgs: [--leader-elect=true]
watchNamespace: "2026"
watchNamespaces: [north, south]
allowInPods: {labels: [team, example.com/*], annotations: ["*"], runtimeClasses: [gvisor], schedulers: [packer]}
metrics: {secure: true}
alerts: {enabled: true, labels: {release: prometheus}}
limits: {activeRuns: 5, islandRestarts: 0, islands: 8, islandCPU: 1.5, islandMemory: 2000000000}
crd: {install: false}
networkPolicy:
  enabled: true
  metricsFrom: [{namespaceSelector: {matchLabels: {team: monitoring}}}]
serviceMonitor: {enabled: true, interval: 1m, labels: {release: prometheus}}
resources: {limits: {memory: 3Gi}}
podAnnotations: {note: "a: b"}
podLabels: {team: routing, app.kubernetes.io/name: ignored}
nodeSelector: {pool: system}
tolerations: [{key: system, operator: Exists}]
affinity: {nodeAffinity: {preferredDuringSchedulingIgnoredDuringExecution: [{weight: 1, preference: {}}]}}
topologySpreadConstraints: [{maxSkew: 1, topologyKey: zone, whenUnsatisfiable: ScheduleAnyway}]
priorityClassName: high
