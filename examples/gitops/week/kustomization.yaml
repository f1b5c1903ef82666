# Synthetic days that share a fleet and a store list. Each day adds a plan and a file of orders.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - monday.yaml
  - tuesday.yaml
configMapGenerator:
  - name: fleet
    files: [fleet.yaml]
  - name: stores
    files: [stores.csv]
  - name: monday
    files: [monday.csv]
  - name: tuesday
    files: [tuesday.csv]
configurations:
  - name-references.yaml
