apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: monday
spec:
  date: "2027-03-15"
  baseFrom: {configMap: fleet, key: fleet.yaml}
  stopsFrom: {configMap: stores, key: stores.csv}
  ordersFrom: {configMap: monday, key: monday.csv}
