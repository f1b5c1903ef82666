{{- if dig "board" "enabled" false .Values.AsMap }}
{{- $name := printf "%s-board" (include "atoll.name" .) }}
{{- $board := .Values.board }}
{{- $oidc := $board.oidc | default dict }}
{{- $webhook := $board.webhook | default dict }}
{{- $access := include "atoll.accessSources" . | fromJsonArray }}
{{- $cacheMiB := dig "roadCache" "maxMiB" 512 .Values.AsMap | int }}
{{- $selector := set (include "atoll.operatorSelector" . | fromYaml) "app.kubernetes.io/component" "board" -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "atoll.labels" . | nindent 4 }}
    app.kubernetes.io/component: board
spec:
  # Sessions are in its memory, and each replica would send the webhooks.
  replicas: 1
  selector:
    matchLabels: {{- toYaml $selector | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (dict) $selector (.Values.podLabels | default dict) | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ $name }}
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: board
          image: {{ include "atoll.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          command: [/atoll, serve]
          args:
            - --cluster
            - --listen=:8080
            - --key-secret={{ .Release.Namespace }}/{{ $name }}
            - --max-islands={{ $board.maxIslands | default 16 | min .Values.limits.islands }}
            - --road-cache=/var/cache/atoll
            - --road-cache-age={{ dig "roadCache" "maxAge" "168h" .Values.AsMap }}
            {{- with $board.url }}
            - {{ printf "--url=%s" . | quote }}
            {{- end }}
            {{- with include "atoll.watched" . | fromJsonArray }}
            - --watch-namespace={{ join "," . }}
            {{- end }}
            {{- if $oidc.issuer }}
            {{- $_ := required "board.url is needed to sign people in" $board.url }}
            {{- $_ := required "board.oidc.clientID is needed to sign people in" $oidc.clientID }}
            {{- range $flag, $value := dict "issuer" "issuer" "client-id" "clientID" "username-claim" "usernameClaim" "groups-claim" "groupsClaim" "prefix" "prefix" }}
            {{- if hasKey $oidc $value }}
            - {{ printf "--oidc-%s=%s" $flag (get $oidc $value) | quote }}
            {{- end }}
            {{- end }}
            {{- with $oidc.scopes }}
            - {{ printf "--oidc-scopes=%s" (join "," .) | quote }}
            {{- end }}
            {{- if $oidc.caFrom }}
            - --oidc-ca=/etc/atoll/oidc/ca.crt
            {{- end }}
            {{- end }}
            {{- range .Values.osrmProfiles }}
            - {{ include "atoll.osrmProfileFlag" . | trimPrefix "--osrm-profile=" | printf "--osrm=%s" | quote }}
            {{- end }}
            {{- range .Values.valhallaProfiles }}
            - {{ include "atoll.valhallaProfileFlag" . | trimPrefix "--valhalla-profile=" | printf "--valhalla=%s" | quote }}
            {{- end }}
          env:
            - name: GOMEMLIMIT
              valueFrom:
                resourceFieldRef:
                  resource: limits.memory
                  divisor: "1"
            {{- with $webhook.url }}
            - name: ATOLL_WEBHOOK_URL
              value: {{ quote . }}
            {{- end }}
            {{- range $variable, $from := dict "ATOLL_OIDC_CLIENT_SECRET" $oidc.clientSecretFrom "ATOLL_WEBHOOK_URL" $webhook.urlFrom "ATOLL_WEBHOOK_SECRET" $webhook.secretFrom }}
            {{- with $from }}
            - name: {{ $variable }}
              valueFrom:
                secretKeyRef: {name: {{ quote .secret }}, key: {{ quote .key }}}
            {{- end }}
            {{- end }}
          ports:
            - name: http
              containerPort: 8080
          readinessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 2
            timeoutSeconds: 5
          resources: {{- toYaml ($board.resources | default .Values.resources) | nindent 12 }}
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
            {{- if $oidc.caFrom }}
            - name: oidc-ca
              mountPath: /etc/atoll/oidc
              readOnly: true
            {{- end }}
      volumes:
        - name: road-cache
          emptyDir:
            sizeLimit: {{ add (max $cacheMiB 512) 1024 }}Mi
        {{- with $access }}
        - name: road-access
          projected:
            sources: {{- toYaml . | nindent 14 }}
        {{- end }}
        {{- with $oidc.caFrom }}
        - name: oidc-ca
          configMap:
            name: {{ quote .configMap }}
            items: [{key: {{ quote .key }}, path: ca.crt}]
        {{- end }}
      {{- range $field, $value := pick .Values "imagePullSecrets" "nodeSelector" "tolerations" "priorityClassName" }}
      {{- if $value }}
      {{- dict $field $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "atoll.labels" . | nindent 4 }}
    app.kubernetes.io/component: board
spec:
  selector: {{- toYaml $selector | nindent 4 }}
  ports:
    - name: http
      port: 80
      targetPort: http
{{- $ingress := $board.ingress | default dict }}
{{- if $ingress.enabled }}
{{- $host := (urlParse (required "board.url is needed for an Ingress" $board.url)).hostname }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: {{ $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "atoll.labels" . | nindent 4 }}
  {{- with $ingress.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with $ingress.tlsSecret }}
  tls: [{hosts: [{{ quote $host }}], secretName: {{ quote . }}}]
  {{- end }}
  rules:
    - host: {{ quote $host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: {{ $name }}, port: {name: http}}
{{- end }}
{{- end }}
