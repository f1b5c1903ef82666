package costs

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// mostWork bounds the visits that are priced for a day's savings. A trip is priced once for each of its orders.
const mostWork = 5_000_000

// pricer prices a day's trips with some orders left out.
type pricer struct {
	day *result.Day
	// plan is nil if the day has no spec, or neither roads nor locations.
	plan   *plan.Plan
	shifts []shift
}

// shift is the work of one vehicle.
type shift struct {
	trips  []int
	tariff *problem.Tariff
	// seconds is its length, and empty the price of its empty runs.
	seconds, empty float64
}

func (s *shift) price() float64 { return solution.ShiftPrice(s.tariff, s.seconds) + s.empty }

func newPricer(day *result.Day) *pricer {
	pr := &pricer{day: day, plan: day.Estimate()}
	for _, vehicle := range day.Vehicles {
		s := shift{trips: vehicle.Trips, tariff: &problem.Tariff{PerShiftHour: 1}}
		if pr.plan != nil {
			s.tariff = &pr.plan.Orders.Types[day.Trips[s.trips[0]].Type].Tariff
		}
		begin, end := problem.Seconds(problem.Never), problem.Seconds(0)
		for _, i := range s.trips {
			begin, end = min(begin, day.Trips[i].Loading), max(end, day.Trips[i].Return)
			for _, run := range day.Trips[i].EmptyRuns {
				begin, end = min(begin, run.Start), max(end, run.End)
				s.empty += s.tariff.PerKm*run.DistanceKm + s.tariff.PerHour*float64(run.End-run.Start)/3600
			}
		}
		s.seconds = float64(end - begin)
		pr.shifts = append(pr.shifts, s)
	}
	return pr
}

func duration(trip *result.Trip) float64 { return float64(max(trip.Return-trip.Loading, 1)) }

// withVehicles returns each trip's cost, with a part of its vehicle's by its time.
func (pr *pricer) withVehicles() []float64 {
	costs := make([]float64, len(pr.day.Trips))
	var all float64
	for _, s := range pr.shifts {
		all += s.price()
	}
	for _, s := range pr.shifts {
		var busy float64
		for _, i := range s.trips {
			busy += duration(&pr.day.Trips[i])
		}
		for _, i := range s.trips {
			if all > 0 {
				costs[i] = pr.day.Totals.VehicleCost * s.price() / all * duration(&pr.day.Trips[i]) / busy
			}
		}
	}
	for i := range costs {
		costs[i] += pr.day.Trips[i].Cost
	}
	return costs
}

// cut is what a trip or a shift loses without some orders.
type cut struct {
	cost, seconds float64
	trips         int
}

// savings returns what it saves to leave out each group of orders, or nil.
func (pr *pricer) savings(groupOf func(order int) int) map[int]*float64 {
	work := 0
	for _, trip := range pr.day.Trips {
		parts := 0
		for _, visit := range trip.Visits {
			parts += len(visit.Parts)
		}
		work += parts * parts
	}
	if pr.plan == nil || work > mostWork {
		return nil
	}
	savings, cuts := map[int]*float64{}, pr.cutter(groupOf)
	ofTrips := make([]map[int]cut, len(pr.day.Trips))
	for i := range pr.day.Trips {
		ofTrips[i] = cuts(&pr.day.Trips[i])
		for group, c := range ofTrips[i] {
			savings[group] = new(*cmp.Or(savings[group], new(0.0)) + c.cost)
		}
	}
	for _, s := range pr.shifts {
		ofShift := map[int]cut{}
		for _, i := range s.trips {
			for group, c := range ofTrips[i] {
				ofShift[group] = cut{seconds: ofShift[group].seconds + c.seconds, trips: ofShift[group].trips + c.trips}
			}
		}
		for group, c := range ofShift {
			shorter := s
			shorter.seconds -= c.seconds
			if *savings[group] += s.price(); c.trips < len(s.trips) {
				*savings[group] -= shorter.price()
			}
		}
	}
	for _, saving := range savings {
		*saving = plan.TwoDecimals(*saving)
	}
	return savings
}

// cutter returns a function that prices a trip without each of its groups. It scales the trip's own figures by the
// verifier's, since those may be on estimated roads, and know no breaks or docks.
func (pr *pricer) cutter(groupOf func(order int) int) func(*result.Trip) map[int]cut {
	p, stops := pr.plan.Orders, map[string]int{}
	for i := range p.Stops {
		if stop := &p.Stops[i]; !stop.CollectsTransfer() {
			stops[cmp.Or(stop.Order, stop.ID)] = i
		}
	}
	appraise, partners := solution.Appraisals(p), p.Partners()
	steps := func(quantity float64) int64 { return int64(math.Round(quantity*1000)) / pr.plan.Step }
	const noGroup = -1
	without := func(trip *result.Trip, group int) (cost, seconds float64, isGone bool) {
		route := problem.Route{Type: trip.Type, Ends: endsOf(p, trip)}
		for _, visit := range trip.Visits {
			first := len(route.Visits)
			for _, part := range visit.Parts {
				stop, known := stops[pr.day.Orders[part.Order].ID]
				if !known || groupOf(part.Order) == group {
					continue
				}
				if p.Stops[stop].Transfer != "" && part.Pickup > 0 {
					stop = partners[stop]
				}
				joins := len(route.Visits) > first && p.Stops[stop].IsSameStore(&p.Stops[route.Visits[len(route.Visits)-1].Stop])
				route.Visits = append(route.Visits, problem.Visit{Stop: stop, Quantity: steps(part.Quantity), Pickup: steps(part.Pickup), Joins: joins})
			}
		}
		priced, _ := appraise(route)
		return priced.Cost, float64(priced.Return - priced.Departure), len(route.Visits) == 0
	}
	return func(trip *result.Trip) map[int]cut {
		var groups []int
		for _, visit := range trip.Visits {
			for _, part := range visit.Parts {
				groups = append(groups, groupOf(part.Order))
			}
		}
		slices.Sort(groups)
		cuts := map[int]cut{}
		wholeCost, wholeSeconds, _ := without(trip, noGroup)
		for _, group := range slices.Compact(groups) {
			if cost, seconds, isGone := without(trip, group); isGone {
				cuts[group] = cut{trip.Cost, duration(trip), 1}
			} else {
				cuts[group] = cut{cost: trip.Cost * lost(cost, wholeCost), seconds: float64(trip.Return-trip.Departure) * lost(seconds, wholeSeconds)}
			}
		}
		return cuts
	}
}

func endsOf(p *problem.Problem, trip *result.Trip) *problem.Ends {
	ends := &problem.Ends{Depot: trip.Depot, To: problem.Terminal(trip.Depot)}
	for t := problem.Terminal(0); trip.To != nil && int(t) < len(p.Depots)+len(p.Yards); t++ {
		if p.TerminalID(t) == trip.To.ID {
			ends.To = t
		}
	}
	return ends
}

// lost is the share by which a part is less than a whole.
func lost(part, whole float64) float64 {
	if whole <= 0 {
		return 0
	}
	return max(1-part/whole, 0)
}
