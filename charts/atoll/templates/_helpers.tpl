{{/* The prefix of every name, short enough for the longest suffix. */}}
{{- define "atoll.name" -}}
{{- ternary .Release.Name (printf "%s-atoll" .Release.Name) (contains "atoll" .Release.Name) | trunc 47 | trimSuffix "-" -}}
{{- end -}}

{{- define "atoll.labels" -}}
app.kubernetes.io/name: atoll
app.kubernetes.io/instance: {{ .Release.Name | quote }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" | trunc 63 | quote }}
{{- end -}}

{{- define "atoll.operatorSelector" -}}
app.kubernetes.io/name: atoll
app.kubernetes.io/instance: {{ .Release.Name | quote }}
app.kubernetes.io/component: operator
{{- end -}}

{{- define "atoll.islandSelector" -}}
app.kubernetes.io/name: atoll
app.kubernetes.io/component: island
{{- end -}}

{{/* The namespaces that the operator serves, as a JSON list. An empty one means all. */}}
{{- define "atoll.watched" -}}
{{- append (.Values.watchNamespaces | default list) .Values.watchNamespace | compact | uniq | toJson -}}
{{- end -}}

{{/* An upgrade with --reuse-values lacks the values that are new, so those are read with dig. */}}
{{- define "atoll.secureMetrics" -}}
{{- if dig "metrics" "secure" false .Values.AsMap }}true{{ end -}}
{{- end -}}

{{- define "atoll.image" -}}
{{- if .Values.image.digest -}}
{{ .Values.image.repository }}@{{ .Values.image.digest }}
{{- else -}}
{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}
{{- end -}}
{{- end -}}

{{/* Where a key of a Secret or a ConfigMap lies in the operator's volume road-access. */}}
{{- define "atoll.accessFile" -}}
{{ if .secret }}secret/{{ .secret }}{{ else }}configmap/{{ .configMap }}{{ end }}/{{ .key }}
{{- end -}}

{{/* The sources of that volume, as a JSON list. */}}
{{- define "atoll.accessSources" -}}
{{- $sources := list -}}
{{- range concat (.Values.osrmProfiles | default list) (.Values.valhallaProfiles | default list) -}}
{{- range list .urlFrom .headersFrom .caFrom | compact -}}
{{- $source := dict "name" (.secret | default .configMap) "items" (list (dict "key" .key "path" (include "atoll.accessFile" .))) -}}
{{- $sources = append $sources (dict (.secret | empty | ternary "configMap" "secret") $source) -}}
{{- end -}}
{{- end -}}
{{- uniq $sources | toJson -}}
{{- end -}}

{{/* What the flags of both kinds of server start with. */}}
{{- define "atoll.profile" -}}
{{ .name }}={{ with .urlFrom }}@/etc/atoll/roads/{{ include "atoll.accessFile" . }}{{ else }}{{ .url }}{{ end }}
{{- with .headersFrom }},headers=/etc/atoll/roads/{{ include "atoll.accessFile" . }}{{ end }}
{{- with .caFrom }},ca=/etc/atoll/roads/{{ include "atoll.accessFile" . }}{{ end }}
{{- with .maxSnapKm }},max-snap-km={{ . }}{{ end }}
{{- end -}}

{{- define "atoll.valhallaProfileFlag" -}}
--valhalla-profile={{ include "atoll.profile" . }}
{{- with .costing }},costing={{ . }}{{ end }}
{{- with .tableLimit }},table-limit={{ int . }}{{ end }}
{{- range $key, $value := .options }},{{ $key }}={{ $value }}{{ end }}
{{- end -}}

{{- define "atoll.osrmProfileFlag" -}}
--osrm-profile={{ include "atoll.profile" . }}
{{- with .profile }},profile={{ . }}{{ end }}
{{- with .tableLimit }},table-limit={{ int . }}{{ end }}
{{- end -}}

{{/* The rules of the role of one kind in a file under generated/. Takes (list $ FILE KIND). */}}
{{- define "atoll.rules" -}}
{{- $kind := index . 2 -}}
{{- range (first .).Files.Get (printf "generated/%s" (index . 1)) | splitList "\n---\n" -}}
{{- $role := fromYaml . -}}
{{- if eq ($role.kind | default "") $kind }}{{ toYaml $role.rules }}{{ end -}}
{{- end -}}
{{- end -}}

{{/* A role and its binding. Takes (list $ ACCOUNT ROLE), where a ROLE has a name, rules, and a namespace unless it is a ClusterRole. */}}
{{- define "atoll.boundRole" -}}
{{- $root := first . }}
{{- $account := index . 1 }}
{{- with index . 2 }}
{{- $kind := empty .namespace | ternary "ClusterRole" "Role" -}}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}
metadata:
  name: {{ .name }}
  {{- with .namespace }}
  namespace: {{ quote . }}
  {{- end }}
  labels: {{- include "atoll.labels" $root | nindent 4 }}
rules: {{- toYaml .rules | nindent 2 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
metadata:
  name: {{ .name }}
  {{- with .namespace }}
  namespace: {{ quote . }}
  {{- end }}
  labels: {{- include "atoll.labels" $root | nindent 4 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: {{ $kind }}
  name: {{ .name }}
subjects:
  - kind: ServiceAccount
    name: {{ $account }}
    namespace: {{ $root.Release.Namespace | quote }}
{{- end }}
{{- end -}}
