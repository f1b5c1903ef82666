{{- if dig "board" "enabled" false .Values.AsMap }}
{{- $name := printf "%s-board" (include "atoll.name" .) }}
{{- $rules := .Files.Get "board-rules.yaml" | fromYaml }}
{{- $watched := include "atoll.watched" . | fromJsonArray -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "atoll.labels" . | nindent 4 }}
{{- $create := dict "apiGroups" (list "") "resources" (list "secrets") "verbs" (list "create") }}
{{- $key := dict "apiGroups" (list "") "resources" (list "secrets") "resourceNames" (list $name) "verbs" (list "get") }}
{{- $roles := list (dict "name" (printf "%s-home" $name) "namespace" .Release.Namespace "rules" (list $create $key)) }}
{{- $roles = append $roles (dict "name" (printf "%s-reviews" $name) "rules" (concat $rules.reviews (empty $watched | ternary $rules.namespaces list))) }}
{{- range $watched | default (list "") }}
{{- $roles = append $roles (dict "name" $name "namespace" . "rules" $rules.plans) }}
{{- end }}
{{- range $roles }}
{{- include "atoll.boundRole" (list $ $name .) | nindent 0 }}
{{- end }}
{{- end }}
