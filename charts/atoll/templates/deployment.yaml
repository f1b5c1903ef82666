{{- $cacheMiB := dig "roadCache" "maxMiB" 512 .Values.AsMap | int }}
{{- $access := include "atoll.accessSources" . | fromJsonArray -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "atoll.name" . }}-operator
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "atoll.labels" . | nindent 4 }}
    app.kubernetes.io/component: operator
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels: {{- include "atoll.operatorSelector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "atoll.operatorSelector" . | fromYaml) (.Values.podLabels | default dict) | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "atoll.name" . }}-operator
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: operator
          image: {{ include "atoll.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args:
            - --island-image=$(ISLAND_IMAGE)
            - --island-image-pull-policy={{ .Values.image.pullPolicy }}
            - --max-islands={{ .Values.limits.islands }}
            - --max-island-restarts={{ dig "islandRestarts" 6 .Values.limits | int }}
            - --memory-limit=$(MEMORY_LIMIT)
            - --log-level={{ .Values.logLevel }}
            - --road-cache=/var/cache/atoll
            - --road-cache-age={{ dig "roadCache" "maxAge" "168h" .Values.AsMap }}
            - --road-cache-mib={{ $cacheMiB }}
            {{- with .Values.islandDefaults }}
            - {{ printf "--island-defaults=%s" (toJson .) | quote }}
            {{- end }}
            {{- with .Values.imagePullSecrets }}
            {{- $names := list }}
            {{- range . }}{{ $names = append $names .name }}{{ end }}
            - {{ printf "--island-image-pull-secrets=%s" (join "," $names) | quote }}
            {{- end }}
            {{- with include "atoll.watched" . | fromJsonArray }}
            - --watch-namespace={{ join "," . }}
            {{- end }}
            {{- with .Values.limits.activeRuns }}
            - --max-active-runs={{ int . }}
            {{- end }}
            {{- range $flag, $value := dict "pod-labels" "labels" "pod-annotations" "annotations" "runtime-classes" "runtimeClasses" "schedulers" "schedulers" }}
            {{- with dig "allowInPods" $value list $.Values.AsMap }}
            - {{ printf "--allow-%s=%s" $flag (join "," .) | quote }}
            {{- end }}
            {{- end }}
            {{- if include "atoll.secureMetrics" . }}
            - --metrics-secure
            {{- end }}
            {{- with .Values.limits.islandCPU }}
            - --max-island-cpu={{ . }}
            {{- end }}
            {{- with .Values.limits.islandMemory }}
            - --max-island-memory={{ . }}
            {{- end }}
            {{- range .Values.osrmProfiles }}
            - {{ include "atoll.osrmProfileFlag" . | quote }}
            {{- end }}
            {{- range .Values.valhallaProfiles }}
            - {{ include "atoll.valhallaProfileFlag" . | quote }}
            {{- end }}
            {{- range .Values.extraArgs }}
            - {{ quote . }}
            {{- end }}
          env:
            - name: ISLAND_IMAGE
              value: {{ .Values.islandImage | default (include "atoll.image" .) | quote }}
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
          resources: {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: road-cache
              mountPath: /var/cache/atoll
            {{- if $access }}
            - name: road-access
              mountPath: /etc/atoll/roads
              readOnly: true
            {{- end }}
      volumes:
        - name: road-cache
          emptyDir:
            # The cache is trimmed after each write, and several servers may be answering at once.
            sizeLimit: {{ add $cacheMiB 1024 }}Mi
        {{- with $access }}
        - name: road-access
          projected:
            sources: {{- toYaml . | nindent 14 }}
        {{- end }}
      {{- range $field, $value := pick .Values "imagePullSecrets" "nodeSelector" "tolerations" "affinity" "topologySpreadConstraints" "priorityClassName" }}
      {{- if $value }}
      {{- dict $field $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
