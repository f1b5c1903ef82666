apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: sheets
spec:
  depots:
    - {id: depot, location: {lat: -23.53, lon: -46.79}}
  vehicleTypes:
    - {name: truck, capacity: 10, cost: {fixed: 80, perKm: 2}}
  keepApart: [[dry, chilled]]
  stopsFrom: {configMap: sheets, key: stores.csv}
  ordersFrom: {configMap: sheets, key: orders.csv}
  search:
    timeLimit: 2s
