apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: tuesday
spec:
  date: "2027-03-16"
  baseFrom: {configMap: fleet, key: fleet.yaml}
  stopsFrom: {configMap: stores, key: stores.csv}
  ordersFrom: {configMap: tuesday, key: tuesday.csv}
