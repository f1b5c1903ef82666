# Submits a plan named after the day every morning, and succeeds only if today's orders are all served.
# The day comes from the ConfigMap "orders": mount or fetch your order system's export in its place.
# The export must give its spec.date, or nothing could tell it from yesterday's.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: daily-plan
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: daily-plan
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole # Role, if the operator serves only this namespace
  name: atoll-editor
subjects:
  - kind: ServiceAccount
    name: daily-plan
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: daily-plan
spec:
  schedule: "0 3 * * *"
  timeZone: America/Sao_Paulo
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      # A retry applies the plan under the same name, which solves it again only if the orders have changed.
      backoffLimit: 2
      template:
        spec:
          serviceAccountName: daily-plan
          restartPolicy: Never
          securityContext:
            runAsNonRoot: true
            runAsUser: 65532
            seccompProfile:
              type: RuntimeDefault
          containers:
            - name: submit
              image: example.com/tools/kubectl:1.37 # any image with kubectl, sh and date
              env:
                - name: TZ
                  value: "<-03>3" # timeZone, in the form that needs no zone files in the image
                - name: OVERRIDES
                  value: '"deadline": "20m", "ttlSecondsAfterFinished": 604800'
              command: [sh, -euc]
              args:
                - |
                  day=$(date +%F)
                  patched() { kubectl patch --local --filename /orders/plan.yaml --type merge --patch "$@"; }
                  exported=$(patched '{}' --output 'jsonpath={.spec.date}')
                  if [ "$exported" != "$day" ]; then
                    echo "The export's spec.date is \"$exported\", and today is $day." >&2
                    exit 1
                  fi
                  # A new refresh makes a finished plan read its ConfigMaps again, in case they were corrected.
                  patched "{\"metadata\": {\"name\": \"$day\"}, \"spec\": {\"refresh\": \"$HOSTNAME\", $OVERRIDES}}" \
                    --output json >/tmp/plan.json
                  kubectl apply --server-side --filename /tmp/plan.json
                  kubectl wait "routingplan/$day" --for condition=Finished --timeout 25m
                  kubectl get "routingplan/$day"
                  for condition in Ready Searched InputsChanged=false; do
                    kubectl wait "routingplan/$day" --for "condition=$condition" --timeout 0
                  done
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities:
                  drop: [ALL]
              volumeMounts:
                - {name: orders, mountPath: /orders}
                - {name: tmp, mountPath: /tmp}
          volumes:
            - name: orders
              configMap:
                name: orders
            - name: tmp
              emptyDir: {}
