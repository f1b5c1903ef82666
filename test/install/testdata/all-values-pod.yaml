metadata:
  annotations: {note: "a: b"}
  labels:
    app.kubernetes.io/name: atoll
    app.kubernetes.io/instance: atoll
    app.kubernetes.io/component: operator
    team: routing
spec:
  serviceAccountName: atoll-operator
  containers:
    - image: example.com/atoll@sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef
      imagePullPolicy: Always
      args:
        - --island-image=$(ISLAND_IMAGE)
        - --island-image-pull-policy=Always
        - --max-islands=8
        - --max-island-restarts=0
        - --memory-limit=$(MEMORY_LIMIT)
        - --log-level=debug
        - --road-cache=/var/cache/atoll
        - --road-cache-age=12h
        - --road-cache-mib=100
        - '--island-defaults={"nodeSelector":{"pool":"batch"},"resources":{"requests":{"cpu":2}}}'
        - --island-image-pull-secrets=first,second
        - --watch-namespace=north,south,2026
        - --max-active-runs=5
        - --allow-pod-annotations=*
        - --allow-pod-labels=team,example.com/*
        - --allow-runtime-classes=gvisor
        - --allow-schedulers=packer
        - --metrics-secure
        - --max-island-cpu=1.5
        - --max-island-memory=2e+09
        - --osrm-profile=car=http://osrm.maps:5000
        - --osrm-profile=truck=https://maps.example.com/osrm,profile=heavy,table-limit=1000000
        - --osrm-profile=keyed=@/etc/atoll/roads/secret/maps/url,headers=/etc/atoll/roads/secret/maps/headers,ca=/etc/atoll/roads/configmap/maps-ca/ca.crt,max-snap-km=0.5
        - --valhalla-profile=van=http://valhalla.maps:8002,headers=/etc/atoll/roads/secret/maps/headers,costing=auto,table-limit=200
        - --valhalla-profile=rigid=http://valhalla.maps:8002,hazmat=true,height=3.8,use_tolls=0,weight=18
        - --leader-elect=true
      env: [{name: ISLAND_IMAGE, value: "example.com/island:1"}]
      resources:
        requests: {cpu: 50m, memory: 64Mi}
        limits: {memory: 3Gi}
      volumeMounts:
        - {name: road-cache, mountPath: /var/cache/atoll}
        - {name: road-access, mountPath: /etc/atoll/roads, readOnly: true}
  volumes:
    - {name: road-cache, emptyDir: {sizeLimit: 1124Mi}}
    - name: road-access
      projected:
        sources:
          - secret: {name: maps, items: [{key: url, path: secret/maps/url}]}
          - secret: {name: maps, items: [{key: headers, path: secret/maps/headers}]}
          - configMap: {name: maps-ca, items: [{key: ca.crt, path: configmap/maps-ca/ca.crt}]}
  imagePullSecrets: [{name: first}, {name: second}]
  nodeSelector: {pool: system}
  tolerations: [{key: system, operator: Exists}]
  affinity: {nodeAffinity: {preferredDuringSchedulingIgnoredDuringExecution: [{weight: 1, preference: {}}]}}
  topologySpreadConstraints: [{maxSkew: 1, topologyKey: zone, whenUnsatisfiable: ScheduleAnyway}]
  priorityClassName: high
