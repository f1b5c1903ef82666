# What every day shares. It is a file in a ConfigMap, and is never applied by itself.
apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: fleet
spec:
  depots:
    - {id: cajamar, location: {lat: -23.35, lon: -46.88}}
  vehicleTypes:
    - {name: truck, capacity: 14, cost: {fixed: 140, perKm: 2.1}}
  stopDefaults:
    service: 20m
  search:
    timeLimit: 2s
