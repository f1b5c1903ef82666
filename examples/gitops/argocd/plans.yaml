# A folder of plans, one file a day. Removing a file deletes the plan and its routes.
apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: routing-plans
  namespace: argocd
spec:
  project: default
  source:
    repoURL: https://git.example.com/logistics/plans.git
    targetRevision: main
    path: plans
  destination:
    server: https://kubernetes.default.svc
    namespace: routing
  syncPolicy:
    automated:
      prune: true
      selfHeal: true
    syncOptions:
      - CreateNamespace=true
      # Client-side apply cannot hold a plan over 256 KiB.
      - ServerSideApply=true
      # The operator's Application may not have installed the CRD yet.
      - SkipDryRunOnMissingResource=true
    retry:
      limit: 5
