apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: heavy-return
spec:
  depots:
  - id: hub
    location: {lat: -23.5, lon: -46.6}
  vehicleTypes:
  - name: truck
    capacity: 14
    limits: {kg: 8000}
    cost:
      perKm: 1
  stops:
  - {id: "0046", location: {lat: -23.53, lon: -46.79}, loads: {kg: 12000}, pickup: 12}
  search:
    maxIterations: 1
status:
  phase: Succeeded
  islands: 0
  result:
    cost: 49.93
    baselineCost: 49.93
    savingPercent: 0
    trips: 1
    distanceKm: 49.93
    routes:
    - id: T001
      vehicleType: truck
      depot: hub
      departure: "00:00:00"
      return: "01:27:54"
      load: 0
      distanceKm: 49.93
      cost: 49.93
      visits:
      - {stop: "0046", quantity: 0, pickup: 12, arrival: "00:43:57", start: "00:43:57", departure: "00:43:57"}
    history:
    - {seconds: 0, cost: 49.93}
    warnings: ["spec.stops[0].loads (stop \"0046\"): are not delivered, since the stop has no demand"]
