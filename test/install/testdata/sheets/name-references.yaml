nameReference:
  - kind: ConfigMap
    fieldSpecs:
      - {kind: RoutingPlan, path: spec/stopsFrom/configMap}
      - {kind: RoutingPlan, path: spec/ordersFrom/configMap}
