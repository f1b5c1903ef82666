# Kustomize ends a ConfigMap's name with a hash of its contents. This makes plans follow that name,
# so a changed file is a changed spec, which even a finished plan follows until its day is over.
nameReference:
  - kind: ConfigMap
    fieldSpecs:
      - {kind: RoutingPlan, path: spec/baseFrom/configMap}
      - {kind: RoutingPlan, path: spec/stopsFrom/configMap}
      - {kind: RoutingPlan, path: spec/ordersFrom/configMap}
      - {kind: RoutingPlan, path: spec/vehiclesFrom/configMap}
      - {kind: RoutingPlan, path: spec/travel/matrixFrom/configMap}
