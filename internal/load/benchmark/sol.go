package benchmark

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// tour is what a .sol file calls a route: all the trips of one vehicle, in order.
type tour []problem.Route

// WriteSolution writes verified routes as a .sol file, with the depot's number between two trips of one
// vehicle. Where the instance tells its vehicles apart, route k belongs to vehicle k, and may be empty.
// What the format has no place for follows on lines of its own: the parts of split orders, and vehicle types.
func (in *Instance) WriteSolution(w io.Writer, best solution.Scored) error {
	p := in.Problem
	report := solution.Inspect(p, best.Solution)
	tours := in.byVehicle(toursOf(best.Routes, report.Days))
	stores := storeNumbers(p)
	var out bytes.Buffer
	writeLines := func(label string, atDepot func(depot int) string, atVisit func(problem.Visit) string) {
		for i, trips := range tours {
			fmt.Fprintf(&out, "%s #%d:", label, i+1)
			for k, trip := range trips {
				if k > 0 {
					out.WriteString(" " + atDepot(p.Types[trip.Type].Depot))
				}
				for _, call := range trip.Calls() {
					whole := problem.Visit{Stop: stores[call[0].Stop]}
					for _, visit := range call {
						whole.Quantity, whole.Pickup = whole.Quantity+visit.Quantity, whole.Pickup+visit.Pickup
					}
					out.WriteString(" " + atVisit(whole))
				}
			}
			out.WriteByte('\n')
		}
	}
	nothing := func(int) string { return "0" }
	writeLines("Route", in.node, func(v problem.Visit) string { return in.node(p.Place(v.Stop)) })
	if slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return s.MaxVisits != 1 }) {
		writeLines("Quantities", nothing, func(v problem.Visit) string { return in.quantity(v.Quantity) })
		if slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return s.Pickup > 0 }) {
			writeLines("Pickups", nothing, func(v problem.Visit) string { return in.quantity(v.Pickup) })
		}
	}
	if in.fleet == nil && len(p.Types) > 1 {
		out.WriteString("Types:")
		for _, trips := range tours {
			fmt.Fprintf(&out, " %d", trips[0].Type)
		}
		out.WriteByte('\n')
	}
	if best.Score.Unserved > 0 {
		fmt.Fprintf(&out, "Unserved %s\n", in.quantity(best.Score.Unserved))
	}
	fmt.Fprintf(&out, "Cost %s\n", thousandths(math.Round((best.Score.Cost+in.lostPrizes(report))*1000)))
	_, err := out.WriteTo(w)
	return err
}

// storeNumbers gives the orders of a store its position among the plan's stops, since the format knows no orders.
func storeNumbers(p *problem.Problem) []int {
	numbers := make([]int, len(p.Stops))
	for i := 1; i < len(numbers); i++ {
		if numbers[i] = numbers[i-1]; !p.Stops[i].IsSameStore(&p.Stops[i-1]) {
			numbers[i]++
		}
	}
	return numbers
}

func toursOf(routes []problem.Route, days []solution.Day) (tours []tour) {
	if days == nil {
		for _, route := range routes {
			tours = append(tours, tour{route})
		}
	}
	for _, day := range days {
		var trips tour
		for _, route := range day.Routes {
			trips = append(trips, routes[route])
		}
		tours = append(tours, trips)
	}
	return tours
}

// byVehicle gives each tour to the first free vehicle of its type.
func (in *Instance) byVehicle(tours []tour) []tour {
	if in.fleet == nil {
		return tours
	}
	waiting := make([][]tour, len(in.Problem.Types))
	for _, trips := range tours {
		waiting[trips[0].Type] = append(waiting[trips[0].Type], trips)
	}
	assigned := make([]tour, len(in.fleet))
	for i, kind := range in.fleet {
		if len(waiting[kind]) > 0 {
			assigned[i], waiting[kind] = waiting[kind][0], waiting[kind][1:]
		}
	}
	return assigned
}

func (in *Instance) lostPrizes(report solution.Report) (sum float64) {
	for i, left := range report.Unserved {
		if in.prizes && left+report.Uncollected[i] > 0 {
			sum += in.Problem.Stops[i].SkipCost
		}
	}
	return sum
}

func (in *Instance) node(place int) string {
	if in.nodes != nil {
		place = in.nodes[place]
	}
	return strconv.Itoa(place)
}

func (in *Instance) quantity(steps int64) string { return thousandths(float64(steps * in.Step)) }

func thousandths(count float64) string { return strconv.FormatFloat(count/1000, 'f', -1, 64) }
