apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: sheets
spec:
  depots:
  - id: hub
    location: {lat: -23.5, lon: -46.6}
    window: {start: "06:00"}
  vehicleTypes:
  - name: truck
    capacity: 14
    limits: {kg: 8000}
    cost:
      perKm: 1
      perVehicle: 100
      perShiftHour: 30
    vehicles: 3
    maxTrips: 1
    breaks:
    - window: {start: "11:00", end: "13:00"}
      duration: 1h
    carries: [dry, chilled]
  stops:
  - {id: "0042", name: Campinas, location: {lat: -23.2, lon: -46.8}, demand: 4, windows: [{start: "07:00", end: "08:00"}], loads: {kg: 2000}, site: "0042", category: dry, references: [PO1]}
  - {id: "0043", name: Jundiaí, location: {lat: -23.19, lon: -46.88}, demand: 5, windows: [{start: "07:00", end: "18:00"}], loads: {kg: 1200}, site: "0043", category: dry, references: [PO3, PO5]}
  - {id: "0044", name: Santos, location: {lat: -23.95, lon: -46.33}, demand: 8, windows: [{start: "12:00", end: "12:38:07"}], loads: {kg: 3000}, category: dry, references: [PO6]}
  - {id: "0045", name: Guarujá, location: {lat: -23.98, lon: -46.26}, demand: 6, windows: [{start: "14:00", end: "18:00"}], loads: {kg: 2000}, category: dry, references: [PO7]}
  - {id: "0046", name: Osasco, location: {lat: -23.53, lon: -46.79}, windows: [{start: "07:00", end: "08:00"}], pickup: 12, category: dry, references: [RT1]}
  - {id: "0042-chilled", name: Campinas, location: {lat: -23.2, lon: -46.8}, demand: 3, windows: [{start: "09:00", end: "10:00"}], loads: {kg: 900}, site: "0042", category: chilled, references: [PO2]}
  - {id: "0043-chilled", name: Jundiaí, location: {lat: -23.19, lon: -46.88}, demand: 2, windows: [{start: "07:00", end: "18:00"}], loads: {kg: 600}, site: "0043", category: chilled, references: [PO4]}
  unit: pallets
  stopDefaults:
    service: 20m
  search:
    maxIterations: 2
status:
  phase: Succeeded
  islands: 0
  result:
    cost: 969.65
    baselineCost: 969.65
    savingPercent: 0
    trips: 3
    vehicles: 3
    vehicleCost: 639.42
    distanceKm: 330.22
    routes:
    - id: T001
      vehicleType: truck
      vehicle: truck-01
      depot: hub
      departure: "06:16:03"
      return: "08:03:57"
      load: 0
      distanceKm: 49.93
      cost: 49.93
      visits:
      - {stop: "0046", quantity: 0, pickup: 12, arrival: "07:00:00", start: "07:00:00", departure: "07:20:00"}
    - id: T002
      vehicleType: truck
      vehicle: truck-02
      depot: hub
      departure: "06:43:06"
      return: "11:08:19"
      load: 14
      loads: {kg: 4700}
      distanceKm: 117.023
      cost: 117.02
      visits:
      - {stop: "0042", quantity: 4, arrival: "08:00:00", start: "08:00:00", departure: "08:20:00"}
      - {stop: "0042-chilled", quantity: 3, arrival: "08:20:00", start: "09:00:00", departure: "09:00:00"}
      - {stop: "0043", quantity: 5, arrival: "09:24:38", start: "09:24:38", departure: "09:44:38"}
      - {stop: "0043-chilled", quantity: 2, arrival: "09:44:38", start: "09:44:38", departure: "09:44:38"}
    - id: T003
      vehicleType: truck
      vehicle: truck-03
      depot: hub
      departure: "11:00:01"
      return: "16:05:45"
      load: 14
      loads: {kg: 5000}
      distanceKm: 163.267
      cost: 163.27
      visits:
      - {stop: "0044", quantity: 8, arrival: "12:38:07", start: "12:38:07", departure: "12:58:07"}
      - {stop: "0045", quantity: 6, arrival: "13:22:04", start: "14:00:00", departure: "14:20:00"}
    history:
    - {seconds: 0.004, cost: 969.65}
    warnings: ["orders.csv, row 9, column C \"Type\": is \"pickup\", so the row's quantity is read as a pickup", "orders.csv, row 3: differs from an earlier order of stop \"0042\" in its window, category, readyAt or vehicles, so it is stop \"0042-chilled\" at the same site (and 1 more like it)"]
