package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

const workingDayHead = `# A synthetic working day: the stores, addresses, plates, orders and prices are made up. Quantities are pallets.
# Made by: go run ./hack/samples -working-day -stores %[1]d -seed %[2]d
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
    docks: %[3]d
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
%[4]s  keepApart: [[chilled, cleaning]]
  travel:
    traffic:
    - {window: {start: "07:00", end: "09:30"}, speedFactor: 0.7}
    - {window: {start: "17:00", end: "19:30"}, speedFactor: 0.7}
  stopDefaults: {service: 20m, docks: 1, maxVisits: 3, extraVisitCost: 40}
  stops:
`

var (
	streets = []string{"Example Street", "Sample Avenue", "Placeholder Road", "Made-up Lane"}
	notes   = []string{"Ring at the side gate", "Reverse in from the car park", "Ask for the stock room", "Bring a pallet jack"}
	// dayHours are drawn evenly, and mostly leave room for a second trip.
	dayHours = []string{
		`{start: "06:00", end: "12:00"}`,
		`{start: "07:00", end: "15:00"}`,
		`{start: "07:00", end: "18:00"}`,
		`{start: "08:00", end: "17:00"}`,
		`{start: "12:00", end: "18:00"}`,
		`{start: "06:00", end: "10:00"}, {start: "13:00", end: "17:00"}`,
	}
)

// workingDay is a day close to the depot, with a fleet and docks in proportion to its stores.
func workingDay(stores int, seed uint64) string {
	oneFor := func(each int) int { return (stores + each - 1) / each }
	var out strings.Builder
	fmt.Fprintf(&out, workingDayHead, stores, seed, oneFor(15), listVehicles(oneFor(6), oneFor(10), oneFor(12)))
	rng := rand.New(rand.NewPCG(seed, 0))
	opened := map[string]int{}
	for i := range stores {
		t := drawTown(rng)
		for t.zone != "capital" && t.zone != "metro" && t.zone != "near" {
			t = drawTown(rng)
		}
		opened[t.name]++
		writeOrders(&out, rng, i+1, t, opened[t.name])
	}
	return out.String()
}

// listVehicles lists so many trucks, reefers and vans. Every fifth driver starts later.
func listVehicles(counts ...int) string {
	var out strings.Builder
	number := 0
	for kind, name := range []string{"truck", "reefer", "van"} {
		for range counts[kind] {
			number++
			hours := ""
			if number%5 == 0 {
				hours = `, window: {start: "09:00"}`
			}
			fmt.Fprintf(&out, "  - {id: ATL%04d, type: %s, driver: D-%02d%s}\n", number, name, number, hours)
		}
	}
	return out.String()
}

// writeOrders writes a store with an order for each kind of goods, and one for its returns.
func writeOrders(out *strings.Builder, rng *rand.Rand, store int, t town, nth int) {
	door := fmt.Sprintf("name: %s %d, location: %s, windows: [%s],\n     address: \"%d %s, %s\", phone: \"555-01%02d\"",
		t.name, nth, locate(rng, t), dayHours[rng.IntN(len(dayHours))], 1+rng.IntN(400), streets[rng.IntN(len(streets))], t.name, store%100)
	dry := fmt.Sprintf("category: dry, demand: %d", 2+rng.IntN(7))
	switch format := rng.IntN(12); {
	case format == 0: // A hypermarket, whose order no vehicle holds.
		dry = fmt.Sprintf("category: dry, demand: %d", 15+rng.IntN(5))
	case format <= 2 && t.zone == "capital":
		dry = fmt.Sprintf("category: dry, demand: %d", 1+rng.IntN(3))
		door += ", vehicleTypes: [van], notes: Narrow street"
	case format <= 5:
		door += ", notes: " + notes[rng.IntN(len(notes))]
	}
	fmt.Fprintf(out, "  - {id: \"%04d\", %s,\n     orders: [\n", store, door)
	write := func(prefix string, line int, goods string) {
		fmt.Fprintf(out, "       {id: %s-%d-%d, %s},\n", prefix, store, line, goods)
	}
	if write("DEMO", 1, dry); rng.IntN(3) == 0 {
		write("RETURN", 1, fmt.Sprintf("pickup: %d", 1+rng.IntN(3)))
	}
	if rng.IntN(3) == 0 {
		write("DEMO", 2, fmt.Sprintf(`category: chilled, demand: %d, readyAt: "06:00"`, 1+rng.IntN(3)))
	}
	if rng.IntN(8) == 0 {
		write("DEMO", 3, "category: cleaning, demand: 1")
	}
	out.WriteString("     ]}\n")
}
