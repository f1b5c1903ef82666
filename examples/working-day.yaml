# A synthetic working day: the stores, addresses, plates, orders and prices are made up. Quantities are pallets.
# Made by: go run ./hack/samples -working-day -stores 60 -seed 1
apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: working-day
spec:
  date: "2027-03-15"
  unit: pallets
  search:
    timeLimit: 10s
  depots:
  - id: cajamar
    location: {lat: -23.35, lon: -46.88}
    window: {start: "04:30", end: "21:00"}
    loading: 30m
    docks: 4
  vehicleTypes:
  - name: truck
    capacity: 14
    maxShift: 12h
    speedFactor: 0.9
    carries: [dry, cleaning]
    duty: {limit: 6h, rest: 1h}
    driving: {limit: 5h30m, rest: 30m}
    cost: {perVehicle: 320, perShiftHour: 28, perKm: 1.9, overtime: [{after: 9h, perHour: 14}]}
  - name: reefer
    capacity: 10
    maxShift: 12h
    carries: [chilled, dry]
    deliverFirst: true
    duty: {limit: 6h, rest: 1h}
    driving: {limit: 5h30m, rest: 30m}
    cost: {perVehicle: 340, perShiftHour: 28, perKm: 2.1, overtime: [{after: 9h, perHour: 14}]}
  - name: van
    capacity: 5
    maxShift: 10h
    maxTrips: 3
    duty: {limit: 6h, rest: 1h}
    cost: {perVehicle: 160, perShiftHour: 22, perKm: 1.1, overtime: [{after: 9h, perHour: 11}]}
  vehicles:
  - {id: ATL0001, type: truck, driver: D-01}
  - {id: ATL0002, type: truck, driver: D-02}
  - {id: ATL0003, type: truck, driver: D-03}
  - {id: ATL0004, type: truck, driver: D-04}
  - {id: ATL0005, type: truck, driver: D-05, window: {start: "09:00"}}
  - {id: ATL0006, type: truck, driver: D-06}
  - {id: ATL0007, type: truck, driver: D-07}
  - {id: ATL0008, type: truck, driver: D-08}
  - {id: ATL0009, type: truck, driver: D-09}
  - {id: ATL0010, type: truck, driver: D-10, window: {start: "09:00"}}
  - {id: ATL0011, type: reefer, driver: D-11}
  - {id: ATL0012, type: reefer, driver: D-12}
  - {id: ATL0013, type: reefer, driver: D-13}
  - {id: ATL0014, type: reefer, driver: D-14}
  - {id: ATL0015, type: reefer, driver: D-15, window: {start: "09:00"}}
  - {id: ATL0016, type: reefer, driver: D-16}
  - {id: ATL0017, type: van, driver: D-17}
  - {id: ATL0018, type: van, driver: D-18}
  - {id: ATL0019, type: van, driver: D-19}
  - {id: ATL0020, type: van, driver: D-20, window: {start: "09:00"}}
  - {id: ATL0021, type: van, driver: D-21}
  keepApart: [[chilled, cleaning]]
  travel:
    traffic:
    - {window: {start: "07:00", end: "09:30"}, speedFactor: 0.7}
    - {window: {start: "17:00", end: "19:30"}, speedFactor: 0.7}
  stopDefaults: {service: 20m, docks: 1, maxVisits: 3, extraVisitCost: 40}
  stops:
  - {id: "0001", name: Jundiaí 1, location: {lat: -23.1720, lon: -46.8904}, windows: [{start: "08:00", end: "17:00"}],
     address: "325 Example Street, Jundiaí", phone: "555-0101", notes: Bring a pallet jack,
     orders: [
       {id: DEMO-1-1, category: dry, demand: 4},
       {id: RETURN-1-1, pickup: 3},
       {id: DEMO-1-2, category: chilled, demand: 3, readyAt: "06:00"},
     ]}
  - {id: "0002", name: Sorocaba 1, location: {lat: -23.4793, lon: -47.4572}, windows: [{start: "08:00", end: "17:00"}],
     address: "75 Made-up Lane, Sorocaba", phone: "555-0102",
     orders: [
       {id: DEMO-2-1, category: dry, demand: 4},
       {id: DEMO-2-2, category: chilled, demand: 3, readyAt: "06:00"},
     ]}
  - {id: "0003", name: Santo André 1, location: {lat: -23.6866, lon: -46.5022}, windows: [{start: "07:00", end: "18:00"}],
     address: "320 Sample Avenue, Santo André", phone: "555-0103", notes: Ring at the side gate,
     orders: [
       {id: DEMO-3-1, category: dry, demand: 7},
       {id: DEMO-3-2, category: chilled, demand: 3, readyAt: "06:00"},
     ]}
  - {id: "0004", name: Jundiaí 2, location: {lat: -23.2096, lon: -46.8812}, windows: [{start: "06:00", end: "12:00"}],
     address: "89 Made-up Lane, Jundiaí", phone: "555-0104", notes: Reverse in from the car park,
     orders: [
       {id: DEMO-4-1, category: dry, demand: 6},
     ]}
  - {id: "0005", name: Guarulhos 1, location: {lat: -23.4439, lon: -46.5207}, windows: [{start: "12:00", end: "18:00"}],
     address: "35 Example Street, Guarulhos", phone: "555-0105", notes: Bring a pallet jack,
     orders: [
       {id: DEMO-5-1, category: dry, demand: 2},
     ]}
  - {id: "0006", name: São Paulo 1, location: {lat: -23.5949, lon: -46.6357}, windows: [{start: "06:00", end: "12:00"}],
     address: "154 Placeholder Road, São Paulo", phone: "555-0106",
     orders: [
       {id: DEMO-6-1, category: dry, demand: 6},
     ]}
  - {id: "0007", name: São Paulo 2, location: {lat: -23.5006, lon: -46.7310}, windows: [{start: "08:00", end: "17:00"}],
     address: "172 Sample Avenue, São Paulo", phone: "555-0107", vehicleTypes: [van], notes: Narrow street,
     orders: [
       {id: DEMO-7-1, category: dry, demand: 1},
     ]}
  - {id: "0008", name: Guarulhos 2, location: {lat: -23.4378, lon: -46.4938}, windows: [{start: "06:00", end: "12:00"}],
     address: "325 Placeholder Road, Guarulhos", phone: "555-0108",
     orders: [
       {id: DEMO-8-1, category: dry, demand: 8},
       {id: RETURN-8-1, pickup: 3},
       {id: DEMO-8-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0009", name: São Paulo 3, location: {lat: -23.5600, lon: -46.6597}, windows: [{start: "12:00", end: "18:00"}],
     address: "244 Example Street, São Paulo", phone: "555-0109",
     orders: [
       {id: DEMO-9-1, category: dry, demand: 8},
     ]}
  - {id: "0010", name: Mogi das Cruzes 1, location: {lat: -23.5288, lon: -46.1646}, windows: [{start: "12:00", end: "18:00"}],
     address: "331 Placeholder Road, Mogi das Cruzes", phone: "555-0110",
     orders: [
       {id: DEMO-10-1, category: dry, demand: 4},
       {id: RETURN-10-1, pickup: 3},
     ]}
  - {id: "0011", name: São Paulo 4, location: {lat: -23.5967, lon: -46.5491}, windows: [{start: "07:00", end: "18:00"}],
     address: "280 Made-up Lane, São Paulo", phone: "555-0111",
     orders: [
       {id: DEMO-11-1, category: dry, demand: 6},
       {id: RETURN-11-1, pickup: 1},
       {id: DEMO-11-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0012", name: Campinas 1, location: {lat: -22.8552, lon: -47.0194}, windows: [{start: "06:00", end: "10:00"}, {start: "13:00", end: "17:00"}],
     address: "239 Sample Avenue, Campinas", phone: "555-0112", notes: Reverse in from the car park,
     orders: [
       {id: DEMO-12-1, category: dry, demand: 6},
       {id: DEMO-12-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0013", name: Santo André 2, location: {lat: -23.6621, lon: -46.5210}, windows: [{start: "08:00", end: "17:00"}],
     address: "17 Sample Avenue, Santo André", phone: "555-0113",
     orders: [
       {id: DEMO-13-1, category: dry, demand: 8},
       {id: RETURN-13-1, pickup: 1},
       {id: DEMO-13-2, category: chilled, demand: 1, readyAt: "06:00"},
     ]}
  - {id: "0014", name: São Paulo 5, location: {lat: -23.5327, lon: -46.5922}, windows: [{start: "07:00", end: "15:00"}],
     address: "147 Placeholder Road, São Paulo", phone: "555-0114",
     orders: [
       {id: DEMO-14-1, category: dry, demand: 7},
       {id: RETURN-14-1, pickup: 2},
       {id: DEMO-14-2, category: chilled, demand: 3, readyAt: "06:00"},
     ]}
  - {id: "0015", name: Barueri 1, location: {lat: -23.5419, lon: -46.9132}, windows: [{start: "07:00", end: "15:00"}],
     address: "115 Made-up Lane, Barueri", phone: "555-0115",
     orders: [
       {id: DEMO-15-1, category: dry, demand: 6},
       {id: RETURN-15-1, pickup: 1},
       {id: DEMO-15-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0016", name: São Paulo 6, location: {lat: -23.6056, lon: -46.6032}, windows: [{start: "06:00", end: "12:00"}],
     address: "398 Sample Avenue, São Paulo", phone: "555-0116",
     orders: [
       {id: DEMO-16-1, category: dry, demand: 3},
       {id: RETURN-16-1, pickup: 2},
       {id: DEMO-16-3, category: cleaning, demand: 1},
     ]}
  - {id: "0017", name: São Paulo 7, location: {lat: -23.5472, lon: -46.6344}, windows: [{start: "07:00", end: "15:00"}],
     address: "270 Placeholder Road, São Paulo", phone: "555-0117", notes: Reverse in from the car park,
     orders: [
       {id: DEMO-17-1, category: dry, demand: 3},
     ]}
  - {id: "0018", name: Guarulhos 3, location: {lat: -23.4280, lon: -46.4948}, windows: [{start: "06:00", end: "10:00"}, {start: "13:00", end: "17:00"}],
     address: "10 Example Street, Guarulhos", phone: "555-0118",
     orders: [
       {id: DEMO-18-1, category: dry, demand: 2},
     ]}
  - {id: "0019", name: Guarulhos 4, location: {lat: -23.4510, lon: -46.4977}, windows: [{start: "06:00", end: "12:00"}],
     address: "197 Made-up Lane, Guarulhos", phone: "555-0119",
     orders: [
       {id: DEMO-19-1, category: dry, demand: 5},
       {id: RETURN-19-1, pickup: 2},
     ]}
  - {id: "0020", name: São Paulo 8, location: {lat: -23.5057, lon: -46.6913}, windows: [{start: "08:00", end: "17:00"}],
     address: "177 Example Street, São Paulo", phone: "555-0120", vehicleTypes: [van], notes: Narrow street,
     orders: [
       {id: DEMO-20-1, category: dry, demand: 1},
       {id: RETURN-20-1, pickup: 3},
     ]}
  - {id: "0021", name: Santo André 3, location: {lat: -23.6696, lon: -46.5182}, windows: [{start: "07:00", end: "15:00"}],
     address: "373 Placeholder Road, Santo André", phone: "555-0121",
     orders: [
       {id: DEMO-21-1, category: dry, demand: 5},
     ]}
  - {id: "0022", name: São Paulo 9, location: {lat: -23.5443, lon: -46.5961}, windows: [{start: "07:00", end: "18:00"}],
     address: "176 Placeholder Road, São Paulo", phone: "555-0122", notes: Reverse in from the car park,
     orders: [
       {id: DEMO-22-1, category: dry, demand: 7},
       {id: DEMO-22-2, category: chilled, demand: 1, readyAt: "06:00"},
     ]}
  - {id: "0023", name: Indaiatuba 1, location: {lat: -23.0847, lon: -47.2133}, windows: [{start: "07:00", end: "15:00"}],
     address: "278 Made-up Lane, Indaiatuba", phone: "555-0123", notes: Ask for the stock room,
     orders: [
       {id: DEMO-23-1, category: dry, demand: 6},
       {id: DEMO-23-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0024", name: Jundiaí 3, location: {lat: -23.1666, lon: -46.9074}, windows: [{start: "12:00", end: "18:00"}],
     address: "253 Example Street, Jundiaí", phone: "555-0124",
     orders: [
       {id: DEMO-24-1, category: dry, demand: 7},
     ]}
  - {id: "0025", name: São Paulo 10, location: {lat: -23.5283, lon: -46.6686}, windows: [{start: "08:00", end: "17:00"}],
     address: "396 Placeholder Road, São Paulo", phone: "555-0125",
     orders: [
       {id: DEMO-25-1, category: dry, demand: 3},
       {id: DEMO-25-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0026", name: São Bernardo 1, location: {lat: -23.6860, lon: -46.5584}, windows: [{start: "06:00", end: "12:00"}],
     address: "8 Placeholder Road, São Bernardo", phone: "555-0126",
     orders: [
       {id: DEMO-26-1, category: dry, demand: 7},
     ]}
  - {id: "0027", name: Jundiaí 4, location: {lat: -23.1667, lon: -46.8980}, windows: [{start: "12:00", end: "18:00"}],
     address: "1 Sample Avenue, Jundiaí", phone: "555-0127",
     orders: [
       {id: DEMO-27-1, category: dry, demand: 5},
       {id: DEMO-27-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0028", name: Sorocaba 2, location: {lat: -23.4889, lon: -47.5042}, windows: [{start: "07:00", end: "18:00"}],
     address: "207 Example Street, Sorocaba", phone: "555-0128", notes: Bring a pallet jack,
     orders: [
       {id: DEMO-28-1, category: dry, demand: 7},
       {id: DEMO-28-3, category: cleaning, demand: 1},
     ]}
  - {id: "0029", name: Sorocaba 3, location: {lat: -23.5430, lon: -47.4510}, windows: [{start: "07:00", end: "18:00"}],
     address: "162 Placeholder Road, Sorocaba", phone: "555-0129",
     orders: [
       {id: DEMO-29-1, category: dry, demand: 2},
     ]}
  - {id: "0030", name: São Paulo 11, location: {lat: -23.5056, lon: -46.5435}, windows: [{start: "07:00", end: "18:00"}],
     address: "62 Example Street, São Paulo", phone: "555-0130", vehicleTypes: [van], notes: Narrow street,
     orders: [
       {id: DEMO-30-1, category: dry, demand: 1},
       {id: DEMO-30-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0031", name: São Paulo 12, location: {lat: -23.6171, lon: -46.5654}, windows: [{start: "07:00", end: "18:00"}],
     address: "387 Example Street, São Paulo", phone: "555-0131", notes: Ask for the stock room,
     orders: [
       {id: DEMO-31-1, category: dry, demand: 2},
     ]}
  - {id: "0032", name: São Paulo 13, location: {lat: -23.6453, lon: -46.7153}, windows: [{start: "07:00", end: "15:00"}],
     address: "226 Sample Avenue, São Paulo", phone: "555-0132", vehicleTypes: [van], notes: Narrow street,
     orders: [
       {id: DEMO-32-1, category: dry, demand: 3},
       {id: RETURN-32-1, pickup: 1},
       {id: DEMO-32-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0033", name: São Paulo 14, location: {lat: -23.4861, lon: -46.7356}, windows: [{start: "12:00", end: "18:00"}],
     address: "170 Placeholder Road, São Paulo", phone: "555-0133", vehicleTypes: [van], notes: Narrow street,
     orders: [
       {id: DEMO-33-1, category: dry, demand: 2},
       {id: RETURN-33-1, pickup: 2},
     ]}
  - {id: "0034", name: São Bernardo 2, location: {lat: -23.6980, lon: -46.5563}, windows: [{start: "06:00", end: "12:00"}],
     address: "266 Sample Avenue, São Bernardo", phone: "555-0134",
     orders: [
       {id: DEMO-34-1, category: dry, demand: 15},
     ]}
  - {id: "0035", name: Campinas 2, location: {lat: -22.9001, lon: -47.0353}, windows: [{start: "07:00", end: "15:00"}],
     address: "213 Example Street, Campinas", phone: "555-0135",
     orders: [
       {id: DEMO-35-1, category: dry, demand: 4},
       {id: DEMO-35-2, category: chilled, demand: 3, readyAt: "06:00"},
     ]}
  - {id: "0036", name: Jundiaí 5, location: {lat: -23.1786, lon: -46.8688}, windows: [{start: "06:00", end: "10:00"}, {start: "13:00", end: "17:00"}],
     address: "102 Sample Avenue, Jundiaí", phone: "555-0136",
     orders: [
       {id: DEMO-36-1, category: dry, demand: 5},
     ]}
  - {id: "0037", name: São Bernardo 3, location: {lat: -23.6832, lon: -46.5345}, windows: [{start: "07:00", end: "15:00"}],
     address: "11 Sample Avenue, São Bernardo", phone: "555-0137",
     orders: [
       {id: DEMO-37-1, category: dry, demand: 5},
       {id: DEMO-37-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0038", name: Campinas 3, location: {lat: -22.9165, lon: -47.0181}, windows: [{start: "06:00", end: "12:00"}],
     address: "396 Made-up Lane, Campinas", phone: "555-0138", notes: Ring at the side gate,
     orders: [
       {id: DEMO-38-1, category: dry, demand: 6},
       {id: DEMO-38-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0039", name: Santo André 4, location: {lat: -23.6830, lon: -46.5194}, windows: [{start: "06:00", end: "10:00"}, {start: "13:00", end: "17:00"}],
     address: "6 Example Street, Santo André", phone: "555-0139",
     orders: [
       {id: DEMO-39-1, category: dry, demand: 19},
       {id: DEMO-39-2, category: chilled, demand: 2, readyAt: "06:00"},
     ]}
  - {id: "0040", name: São Paulo 15, location: {lat: -23.5788, lon: -46.7239}, windows: [{start: "06:00", end: "12:00"}],
     address: "79 Sample Avenue, São Paulo", phone: "555-0140",
     orders: [
       {id: DEMO-40-1, category: dry, demand: 3},
       {id: DEMO-40-3, category: cleaning, demand: 1},
     ]}
  - {id: "0041", name: Campinas 4, location: {lat: -22.9216, lon: -47.0414}, windows: [{start: "07:00", end: "15:00"}],
     address: "122 Placeholder Road, Campinas", phone: "555-0141",
     orders: [
       {id: DEMO-41-1, category: dry, demand: 7},
     ]}
  - {id: "0042", name: Cotia 1, location: {lat: -23.5746, lon: -46.9184}, windows: [{start: "07:00", end: "18:00"}],
     address: "392 Example Street, Cotia", phone: "555-0142",
     orders: [
       {id: DEMO-42-1, category: dry, demand: 7},
     ]}
  - {id: "0043", name: Sorocaba 4, location: {lat: -23.5395, lon: -47.4769}, windows: [{start: "06:00", end: "12:00"}],
     address: "147 Made-up Lane, Sorocaba", phone: "555-0143", notes: Bring a pallet jack,
     orders: [
       {id: DEMO-43-1, category: dry, demand: 4},
     ]}
  - {id: "0044", name: Santo André 5, location: {lat: -23.6619, lon: -46.5629}, windows: [{start: "08:00", end: "17:00"}],
     address: "210 Example Street, Santo André", phone: "555-0144",
     orders: [
       {id: DEMO-44-1, category: dry, demand: 3},
       {id: DEMO-44-2, category: chilled, demand: 3, readyAt: "06:00"},
     ]}
  - {id: "0045", name: São Paulo 16, location: {lat: -23.5613, lon: -46.6248}, windows: [{start: "08:00", end: "17:00"}],
     address: "92 Made-up Lane, São Paulo", phone: "555-0145",
     orders: [
       {id: DEMO-45-1, category: dry, demand: 8},
       {id: DEMO-45-3, category: cleaning, demand: 1},
     ]}
  - {id: "0046", name: Sorocaba 5, location: {lat: -23.4844, lon: -47.4643}, windows: [{start: "06:00", end: "10:00"}, {start: "13:00", end: "17:00"}],
     address: "29 Made-up Lane, Sorocaba", phone: "555-0146",
     orders: [
       {id: DEMO-46-1, category: dry, demand: 4},
     ]}
  - {id: "0047", name: Guarulhos 5, location: {lat: -23.4514, lon: -46.5064}, windows: [{start: "08:00", end: "17:00"}],
     address: "321 Placeholder Road, Guarulhos", phone: "555-0147",
     orders: [
       {id: DEMO-47-1, category: dry, demand: 8},
     ]}
  - {id: "0048", name: São Paulo 17, location: {lat: -23.5421, lon: -46.6680}, windows: [{start: "06:00", end: "12:00"}],
     address: "348 Sample Avenue, São Paulo", phone: "555-0148",
     orders: [
       {id: DEMO-48-1, category: dry, demand: 8},
     ]}
  - {id: "0049", name: São Paulo 18, location: {lat: -23.5463, lon: -46.6110}, windows: [{start: "08:00", end: "17:00"}],
     address: "324 Placeholder Road, São Paulo", phone: "555-0149", vehicleTypes: [van], notes: Narrow street,
     orders: [
       {id: DEMO-49-1, category: dry, demand: 2},
     ]}
  - {id: "0050", name: São Paulo 19, location: {lat: -23.5898, lon: -46.6788}, windows: [{start: "08:00", end: "17:00"}],
     address: "135 Sample Avenue, São Paulo", phone: "555-0150",
     orders: [
       {id: DEMO-50-1, category: dry, demand: 5},
       {id: RETURN-50-1, pickup: 2},
     ]}
  - {id: "0051", name: São Paulo 20, location: {lat: -23.4977, lon: -46.5323}, windows: [{start: "06:00", end: "12:00"}],
     address: "158 Sample Avenue, São Paulo", phone: "555-0151", vehicleTypes: [van], notes: Narrow street,
     orders: [
       {id: DEMO-51-1, category: dry, demand: 2},
     ]}
  - {id: "0052", name: São Bernardo 4, location: {lat: -23.7280, lon: -46.5517}, windows: [{start: "08:00", end: "17:00"}],
     address: "130 Sample Avenue, São Bernardo", phone: "555-0152", notes: Ring at the side gate,
     orders: [
       {id: DEMO-52-1, category: dry, demand: 8},
     ]}
  - {id: "0053", name: Santo André 6, location: {lat: -23.6809, lon: -46.5448}, windows: [{start: "07:00", end: "18:00"}],
     address: "49 Made-up Lane, Santo André", phone: "555-0153", notes: Bring a pallet jack,
     orders: [
       {id: DEMO-53-1, category: dry, demand: 7},
       {id: RETURN-53-1, pickup: 3},
     ]}
  - {id: "0054", name: Barueri 2, location: {lat: -23.5074, lon: -46.8969}, windows: [{start: "08:00", end: "17:00"}],
     address: "124 Made-up Lane, Barueri", phone: "555-0154",
     orders: [
       {id: DEMO-54-1, category: dry, demand: 4},
       {id: RETURN-54-1, pickup: 1},
     ]}
  - {id: "0055", name: São Paulo 21, location: {lat: -23.4964, lon: -46.5475}, windows: [{start: "07:00", end: "18:00"}],
     address: "399 Sample Avenue, São Paulo", phone: "555-0155", vehicleTypes: [van], notes: Narrow street,
     orders: [
       {id: DEMO-55-1, category: dry, demand: 2},
       {id: DEMO-55-2, category: chilled, demand: 3, readyAt: "06:00"},
     ]}
  - {id: "0056", name: São Paulo 22, location: {lat: -23.6287, lon: -46.5753}, windows: [{start: "06:00", end: "10:00"}, {start: "13:00", end: "17:00"}],
     address: "335 Sample Avenue, São Paulo", phone: "555-0156",
     orders: [
       {id: DEMO-56-1, category: dry, demand: 17},
     ]}
  - {id: "0057", name: São Bernardo 5, location: {lat: -23.7206, lon: -46.5954}, windows: [{start: "07:00", end: "18:00"}],
     address: "376 Sample Avenue, São Bernardo", phone: "555-0157", notes: Reverse in from the car park,
     orders: [
       {id: DEMO-57-1, category: dry, demand: 4},
     ]}
  - {id: "0058", name: Guarulhos 6, location: {lat: -23.4495, lon: -46.5148}, windows: [{start: "06:00", end: "10:00"}, {start: "13:00", end: "17:00"}],
     address: "352 Example Street, Guarulhos", phone: "555-0158",
     orders: [
       {id: DEMO-58-1, category: dry, demand: 3},
     ]}
  - {id: "0059", name: Guarulhos 7, location: {lat: -23.4541, lon: -46.5332}, windows: [{start: "08:00", end: "17:00"}],
     address: "62 Sample Avenue, Guarulhos", phone: "555-0159", notes: Ask for the stock room,
     orders: [
       {id: DEMO-59-1, category: dry, demand: 8},
     ]}
  - {id: "0060", name: Jundiaí 6, location: {lat: -23.1871, lon: -46.8694}, windows: [{start: "12:00", end: "18:00"}],
     address: "15 Made-up Lane, Jundiaí", phone: "555-0160", notes: Ask for the stock room,
     orders: [
       {id: DEMO-60-1, category: dry, demand: 5},
     ]}
