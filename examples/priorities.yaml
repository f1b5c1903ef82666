# A synthetic day with priorities, loads and shifts: the stores, orders and prices are made up.
# Quantities are pallets.
apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: priorities}
spec:
  search: {timeLimit: 3s}
  depots:
  - {id: cajamar, location: {lat: -23.35, lon: -46.88}, window: {start: "05:00", end: "22:00"}}
  vehicleTypes:
  - name: truck
    capacity: 14
    limits: {kg: 9000, m3: 40}
    count: 3
    window: {start: "06:00", end: "16:00"}
    fixedStart: true            # the drivers clock in at six
    cost: {fixed: 140, perKm: 2.1, perHour: 20}
  - name: carrier
    capacity: 8
    limits: {kg: 4000}
    count: 2
    openEnd: true               # hired one way
    maxDistanceKm: 90
    cost: {fixed: 200, perKm: 3}
  stops:
  - id: "001"
    name: Campinas
    location: {lat: -22.91, lon: -47.06}
    demand: 16
    loads: {kg: 14400, m3: 28}  # drinks: a truck is full at 10 pallets
    minDelivery: 4
    priority: 2
    windows: [{start: "07:00", end: "14:00"}]
    service: 15m
    servicePerUnit: 3m
  - {id: "002", name: Pinheiros, location: {lat: -23.57, lon: -46.69}, demand: 6, loads: {kg: 2400, m3: 12}, priority: 1, service: 20m}
  - {id: "003", name: Guarulhos, location: {lat: -23.46, lon: -46.53}, demand: 8, loads: {kg: 2800, m3: 24}, service: 30m}
  - {id: "004", name: Jundiaí, location: {lat: -23.19, lon: -46.88}, demand: 7, loads: {kg: 3150, m3: 14}, service: 30m}
  - {id: "005", name: Indaiatuba, location: {lat: -23.09, lon: -47.22}, demand: 5, loads: {kg: 2000, m3: 10}, service: 30m}
  - id: "006"
    name: Itapetininga
    location: {lat: -23.59, lon: -48.05}
    demand: 2
    loads: {kg: 700, m3: 4}
    skipCost: 250               # it can wait until tomorrow
    service: 20m
