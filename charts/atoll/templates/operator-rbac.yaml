{{- $name := printf "%s-operator" (include "atoll.name" .) -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "atoll.labels" . | nindent 4 }}
{{- /* What the operator may do where plans live, and what it may do at home. */}}
{{- $roles := list (dict "name" (printf "%s-home" $name) "source" "Role" "namespace" .Release.Namespace) }}
{{- range include "atoll.watched" . | fromJsonArray | default (list "") }}
{{- $roles = append $roles (dict "name" $name "source" "ClusterRole" "namespace" .) }}
{{- end }}
{{- range $roles }}
{{- $rules := include "atoll.rules" (list $ "role.yaml" .source) | fromYamlArray }}
{{- include "atoll.boundRole" (list $ $name (set . "rules" $rules)) | nindent 0 }}
{{- end }}
