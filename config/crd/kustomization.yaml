apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - bases/routing.atoll.dev_routingdays.yaml
  - bases/routing.atoll.dev_routingplans.yaml
