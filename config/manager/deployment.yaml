apiVersion: apps/v1
kind: Deployment
metadata:
  name: atoll-operator
  namespace: atoll-system
  labels:
    app.kubernetes.io/name: atoll
    app.kubernetes.io/component: operator
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: atoll
      app.kubernetes.io/component: operator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: atoll
        app.kubernetes.io/component: operator
    spec:
      serviceAccountName: atoll-operator
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: operator
          image: atoll:0.1.0
          imagePullPolicy: IfNotPresent
          args:
            - --island-image=$(ISLAND_IMAGE)
            - --island-image-pull-policy=IfNotPresent
            - --max-islands=256
            - --max-island-restarts=6
            - --memory-limit=$(MEMORY_LIMIT)
            - --log-level=info
            - --road-cache=/var/cache/atoll
            - --road-cache-age=168h
            - --road-cache-mib=512
          env:
            - name: ISLAND_IMAGE
              value: atoll:0.1.0
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
            - name: MEMORY_LIMIT
              valueFrom:
                resourceFieldRef:
                  resource: limits.memory
                  divisor: "1"
          ports:
            - name: metrics
              containerPort: 8080
            - name: health
              containerPort: 8081
          livenessProbe:
            httpGet:
              path: /healthz
              port: health
            periodSeconds: 20
            timeoutSeconds: 5
          readinessProbe:
            httpGet:
              path: /readyz
              port: health
            periodSeconds: 2
            timeoutSeconds: 5
          resources:
            requests:
              cpu: 50m
              memory: 64Mi
            limits:
              memory: 2Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: road-cache
              mountPath: /var/cache/atoll
      volumes:
        - name: road-cache
          emptyDir:
            sizeLimit: 1536Mi
