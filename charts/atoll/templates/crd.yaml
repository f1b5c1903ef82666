{{- /* A template, because Helm never upgrades what is in crds/. */ -}}
{{- if .Values.crd.install }}
{{- range $path, $_ := .Files.Glob "generated/routing.atoll.dev_*.yaml" }}
{{- $crd := $.Files.Get $path | fromYaml }}
{{- $_ := set $crd.metadata "labels" (include "atoll.labels" $ | fromYaml) }}
{{- if $.Values.crd.keep }}
{{- $_ := set $crd.metadata.annotations "helm.sh/resource-policy" "keep" }}
{{- end }}
---
{{ toYaml $crd }}
{{- end }}
{{- end }}
