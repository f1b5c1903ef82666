apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: sheets}
spec:
  depots: [{id: hub, location: {lat: -23.5, lon: -46.6}, window: {start: "06:00"}}]
  vehicleTypes:
  - name: truck
    capacity: 14
    vehicles: 3
    maxTrips: 1
    carries: [dry, chilled]
    limits: {kg: 8000}
    breaks: [{duration: 1h, window: {start: "11:00", end: "13:00"}}]
    cost: {perKm: 1, perShiftHour: 30, perVehicle: 100}
  stopDefaults: {service: 20m}
  search: {maxIterations: 2}
