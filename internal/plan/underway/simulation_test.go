package underway_test

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

var (
	days     = flag.Int("days", 1, "simulate so many days")
	firstDay = flag.Int("first-day", 1, "the seed of the first day")
	searches = flag.Int("search-every", 8, "let every so many re-plans search for a generation; the others take their first routes")
)

const minute, halfHour = 60, 30 * 60

// tally counts what the simulated days have had.
type tally struct {
	Replans, Events, Holds, Breakdowns, Refusals, Cancellations, NewOrders int
	Delivered, BroughtBack, Stranded, Unserved, Late                       float64
}

// world is a day that goes wrong at random.
type world struct {
	*testing.T
	*tally
	rng    *rand.Rand
	spec   v1alpha1.RoutingPlanSpec
	routes *v1alpha1.Result
	// ordered holds the most that each order has been, and loaded what each trip left with.
	ordered, loaded map[string]float64
	// standing holds when each vehicle that was held can go on.
	standing map[string]problem.Seconds
	// heard holds the time of each vehicle's last event.
	heard     map[string]problem.Seconds
	breakdown problem.Seconds
}

func workingDay(t *testing.T) v1alpha1.RoutingPlanSpec {
	t.Helper()
	data, err := os.ReadFile("../../../examples/working-day.yaml")
	must(t, err)
	var day v1alpha1.RoutingPlan
	must(t, yaml.UnmarshalStrict(data, &day))
	day.Spec.Search = &v1alpha1.Search{MaxIterations: new(int64(1))}
	return day.Spec
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestSimulatedWorkingDays(t *testing.T) { simulate(t, workingDay(t)) }

func TestSimulatedDaysOfARealFleet(t *testing.T) {
	spec := workingDay(t)
	spec.Stops = spec.Stops[:24]
	must(t, yaml.UnmarshalStrict([]byte(`
places: [{id: yard, location: {lat: -23.45, lon: -46.75}}]
vehicles: [{id: AAA, type: truck, start: yard}, {id: BBB, type: truck, end: yard}, {id: CCC, type: truck}, {id: DDD, type: truck, start: yard},
  {id: EEE, type: truck, window: {start: "09:00"}}]`), &spec))
	spec.Depots = append(spec.Depots, v1alpha1.Depot{ID: "south", Location: &v1alpha1.Location{Lat: -23.6, Lon: -46.6}, Loading: "20m"})
	spec.VehicleTypes[0].Vehicles, spec.VehicleTypes[0].Depots = nil, []string{"cajamar", "south"}
	must(t, yaml.UnmarshalStrict([]byte(`{duty: {limit: 6h, rest: 30m}, serviceFactor: 0.8}`), &spec.VehicleTypes[1]))
	must(t, yaml.UnmarshalStrict([]byte(`{late: {upTo: 30m, perHour: 60}}`), spec.StopDefaults))
	for i := 0; i+1 < len(spec.Stops); i += 5 {
		spec.Stops[i].Orders = append(spec.Stops[i].Orders, v1alpha1.Order{ID: fmt.Sprint("TRANSFER-", i), Demand: 2, From: spec.Stops[i+1].ID})
	}
	simulate(t, spec)
}

func simulate(t *testing.T, spec v1alpha1.RoutingPlanSpec) {
	t.Helper()
	morning, total := solve(t, &spec, &v1alpha1.Result{}, true), &tally{}
	for seed := *firstDay; seed < *firstDay+*days; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := &world{
				T: t, tally: total, rng: rand.New(rand.NewPCG(uint64(seed), 0)), spec: *spec.DeepCopy(), routes: morning,
				ordered: map[string]float64{}, loaded: map[string]float64{}, standing: map[string]problem.Seconds{}, heard: map[string]problem.Seconds{},
			}
			w.breakdown = problem.Seconds(14+w.rng.IntN(16)) * halfHour
			for now := problem.Seconds(10 * halfHour); now <= 44*halfHour; now += halfHour {
				w.step(now)
			}
			w.addUp()
		})
	}
	t.Logf("%d days: %+v", *days, *total)
}

// solve plans as the command line does, and checks that the operator and a report would take the result.
func solve(t *testing.T, spec *v1alpha1.RoutingPlanSpec, previous *v1alpha1.Result, search bool) *v1alpha1.Result {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatalf("at %s, in %s: %v", spec.Now, keep(t, spec, previous), err)
		}
	}
	p, err := plan.Compile(spec)
	check(err)
	_, err = p.StartFromResult(previous)
	check(err)
	var routes *v1alpha1.Result
	if search {
		routes, _, err = p.Solve(t.Context(), solver.Options{Islands: 1})
	} else {
		first, baseline, firstErr := p.FirstRoutes(t.Context())
		check(firstErr)
		routes, err = p.Result(first.Solution, baseline)
	}
	check(err)
	read, err := p.Solution(routes.Routes)
	check(err)
	_, err = solution.Verify(p.Orders, read)
	check(err)
	_, err = result.New(&v1alpha1.RoutingPlan{Spec: *spec, Status: v1alpha1.RoutingPlanStatus{Result: routes}})
	check(err)
	return routes
}

// keep writes a re-plan as a file that the command line takes, for go test -artifacts.
func keep(t *testing.T, spec *v1alpha1.RoutingPlanSpec, previous *v1alpha1.Result) string {
	t.Helper()
	day := v1alpha1.RoutingPlan{Spec: *spec, Status: v1alpha1.RoutingPlanStatus{Result: previous}}
	day.APIVersion, day.Kind, day.Name = v1alpha1.GroupVersion.String(), v1alpha1.Kind, "day"
	data, err := yaml.Marshal(day)
	must(t, err)
	path := filepath.Join(t.ArtifactDir(), "day.yaml")
	must(t, os.WriteFile(path, data, 0o600))
	return path
}

func (w *world) chance(share float64) bool { return w.rng.Float64() < share }

func (w *world) between(from, to problem.Seconds) problem.Seconds {
	return from + problem.Seconds(w.rng.IntN(int(to-from)+1))
}

// step lets half an hour pass, and plans again.
func (w *world) step(now problem.Seconds) {
	if w.spec.Now = plan.Clock(now); w.chance(0.5) {
		// The result knows the earlier events.
		w.spec.Events = nil
	}
	w.noteOrders()
	for _, route := range w.routes.Routes {
		w.drive(&route, now)
	}
	w.editOrders(now)
	w.noteOrders()
	before := w.routes
	w.routes, w.Replans = solve(w.T, &w.spec, before, w.Replans%*searches == 0), w.Replans+1
	w.checkPast(before, now-halfHour)
	w.checkVehicles(before, now)
	w.checkGoods()
	if w.chance(0.15) {
		again := solve(w.T, &w.spec, w.routes, false)
		if diff := gocmp.Diff(begun(w.routes), begun(again)); diff != "" {
			w.Errorf("the same re-plan changes trips that have begun:\n%s", diff)
		}
	}
	if w.Failed() {
		w.Fatalf("at %s, in %s", w.spec.Now, keep(w.T, &w.spec, before))
	}
}

func begun(routes *v1alpha1.Result) map[string]v1alpha1.Route {
	byID := map[string]v1alpha1.Route{}
	for _, route := range routes.Routes {
		if route.Change, route.EmptyRuns, route.Breaks = nil, nil, nil; route.State != "" {
			byID[route.ID] = route
		}
	}
	return byID
}

func (w *world) report(e v1alpha1.Event) {
	w.spec.Events, w.Events = append(w.spec.Events, e), w.Events+1
}

// drive reports some of what a trip was to do in the last half hour. After a delay, its vehicle does nothing more by now.
func (w *world) drive(route *v1alpha1.Route, now problem.Seconds) {
	then := now - halfHour
	if w.standing[route.Vehicle] > then || route.State == v1alpha1.RouteDone {
		return
	}
	if isOut := route.State != "" && plan.Seconds(route.Departure) < then; isOut && now >= w.breakdown {
		w.report(v1alpha1.Event{Kind: v1alpha1.EventHeld, Vehicle: route.Vehicle, At: plan.Clock(w.between(max(then+1, w.heard[route.Vehicle]), now))})
		w.standing[route.Vehicle], w.breakdown, w.Breakdowns = problem.Never, problem.Never, w.Breakdowns+1
		return
	}
	if plan.Seconds(route.Departure) < now+2*halfHour && w.chance(0.02) {
		at := w.between(max(then+1, w.heard[route.Vehicle]), now)
		w.standing[route.Vehicle], w.Holds = at+w.between(10*minute, 150*minute), w.Holds+1
		w.report(v1alpha1.Event{Kind: v1alpha1.EventHeld, Vehicle: route.Vehicle, At: plan.Clock(at), Until: plan.Clock(w.standing[route.Vehicle])})
		return
	}
	due := []v1alpha1.Event{{Kind: v1alpha1.EventLeft, At: route.Departure}}
	for _, visit := range route.Visits {
		served := v1alpha1.Event{Kind: v1alpha1.EventServed, Stop: visit.Stop, At: visit.Departure}
		if len(visit.Orders) > 0 && w.chance(0.06) {
			part := visit.Orders[w.rng.IntN(len(visit.Orders))]
			served.Orders = []v1alpha1.OrderPart{{ID: part.ID, Quantity: float64(w.rng.IntN(int(max(part.Quantity, 1)))), Pickup: float64(w.rng.IntN(int(max(part.Pickup, 1))))}}
		}
		due = append(due, served)
	}
	for _, e := range append(due, v1alpha1.Event{Kind: v1alpha1.EventBack, At: route.Return}) {
		at := plan.Seconds(e.At)
		if at <= then || at > now || e.Orders == nil && w.chance(0.3) {
			continue
		}
		if e.Trip = route.ID; e.Orders != nil {
			w.Refusals++
		}
		if w.chance(0.4) {
			e.At = plan.Clock(w.between(at, now))
		}
		w.heard[route.Vehicle] = plan.Seconds(e.At)
		if w.report(e); e.At != plan.Clock(at) || e.Orders != nil {
			w.standing[route.Vehicle] = now
			return
		}
	}
}

func (w *world) editOrders(now problem.Seconds) {
	stop := &w.spec.Stops[w.rng.IntN(len(w.spec.Stops))]
	switch last := len(stop.Orders) - 1; {
	case w.chance(0.3) && last >= 0:
		if w.Cancellations++; stop.Orders[last].Demand > 1 && w.chance(0.3) {
			stop.Orders[last].Demand--
		} else {
			stop.Orders = stop.Orders[:last]
		}
	case w.chance(0.5) && now < 32*halfHour:
		order := v1alpha1.Order{ID: fmt.Sprint("NEW-", now), Category: "dry", Demand: float64(1 + w.rng.IntN(5))}
		if w.chance(0.4) {
			order = v1alpha1.Order{ID: order.ID, Pickup: order.Demand}
		}
		stop.Orders, w.NewOrders = append(stop.Orders, order), w.NewOrders+1
	}
}

func (w *world) noteOrders() {
	for _, stop := range w.spec.Stops {
		for _, order := range stop.Orders {
			w.ordered[order.ID] = max(w.ordered[order.ID], order.Demand)
		}
	}
}

// checkPast finds all that the routes of half an hour ago had as done.
func (w *world) checkPast(before *v1alpha1.Result, then problem.Seconds) {
	now := begun(w.routes)
	for id, was := range begun(before) {
		is := now[id]
		if plan.Seconds(was.Departure) > then {
			continue
		}
		if is.Vehicle != was.Vehicle || is.Departure != was.Departure || was.State == v1alpha1.RouteDone && !gocmp.Equal(was, is) {
			w.Errorf("trip %s has changed:\n%s", id, gocmp.Diff(was, is))
		}
		for k, visit := range was.Visits {
			if plan.Seconds(visit.Start) >= then {
				break
			}
			later := append(is.Visits, make([]v1alpha1.Visit, k+1)...)[k]
			if later.Stop != visit.Stop || later.Arrival != visit.Arrival || later.Start != visit.Start || plan.Seconds(visit.Departure) <= then && !gocmp.Equal(visit, later) {
				w.Errorf("trip %s has changed a call that had begun:\n%s", id, gocmp.Diff(visit, later))
			}
		}
	}
}

// checkVehicles finds each event in the routes, and times that run forward.
func (w *world) checkVehicles(before *v1alpha1.Result, now problem.Seconds) {
	free, known := map[string]problem.Seconds{}, begun(w.routes)
	for _, route := range w.routes.Routes {
		times := []v1alpha1.ClockTime{plan.Clock(free[route.Vehicle]), route.Departure}
		for _, visit := range route.Visits {
			times = append(times, visit.Arrival, visit.Start, visit.Departure)
		}
		if free[route.Vehicle] = plan.Seconds(route.Return); !slices.IsSorted(append(times, route.Return)) {
			w.Errorf("the times of trip %s run backward: %v, %v", route.ID, times, route.Return)
		}
		if route.State == "" && plan.Seconds(route.Departure) < max(now, w.standing[route.Vehicle]) {
			w.Errorf("trip %s is to leave at %s, in the past or while %s is held", route.ID, route.Departure, route.Vehicle)
		}
	}
	for _, e := range w.spec.Events {
		route := known[e.Trip]
		served := func(v v1alpha1.Visit) bool { return v.Stop == e.Stop && v.Departure == e.At }
		if e.Kind == v1alpha1.EventLeft && route.Departure != e.At || e.Kind == v1alpha1.EventBack && route.Return != e.At ||
			e.Kind == v1alpha1.EventServed && !slices.ContainsFunc(route.Visits, served) {
			w.Errorf("the routes do not show %+v", e)
		}
	}
	if w.routes.Revision != before.Revision+1 {
		w.Errorf("revision %d follows %d", w.routes.Revision, before.Revision)
	}
}

// checkGoods follows each unit from its order to a stop, back to the depot, or to the list of the unserved.
func (w *world) checkGoods() {
	delivered, collected, back, left := map[string]float64{}, map[string]float64{}, map[string]float64{}, map[string]float64{}
	for _, route := range w.routes.Routes {
		aboard := route.Load
		for _, visit := range route.Visits {
			for _, part := range visit.Orders {
				delivered[part.ID], collected[part.ID] = delivered[part.ID]+part.Quantity, collected[part.ID]+part.Pickup
				if aboard -= part.Quantity; w.ordered[part.ID] > 0 {
					aboard += part.Pickup
				}
			}
		}
		for i, goods := range slices.Concat(route.BroughtBack, route.Stranded) {
			if aboard -= goods.Quantity; i < len(route.BroughtBack) {
				back[goods.Order] += goods.Quantity
			}
		}
		if load, known := w.loaded[route.ID]; aboard != 0 || known && load != route.Load {
			w.Errorf("trip %s left with %v, has a load of %v, and does not account for %v", route.ID, load, route.Load, aboard)
		}
		if route.State != "" && plan.Seconds(route.Departure) <= plan.Seconds(w.spec.Now) {
			w.loaded[route.ID] = route.Load
		}
	}
	for _, u := range w.routes.Unserved {
		left[u.Order] += u.Quantity + u.Pickup
	}
	for id, most := range w.ordered {
		if delivered[id]+back[id] > most {
			w.Errorf("order %s was for %v; %v is delivered and %v brought back", id, most, delivered[id], back[id])
		}
	}
	for _, stop := range w.spec.Stops {
		for _, order := range stop.Orders {
			if moved := min(delivered[order.ID], order.Demand) + min(collected[order.ID], order.Pickup); moved+left[order.ID] != order.Demand+order.Pickup {
				w.Errorf("order %s is for %v; %v is moved and %v unserved", order.ID, cmp.Or(order.Demand, order.Pickup), moved, left[order.ID])
			}
		}
	}
}

func (w *world) addUp() {
	w.Unserved += w.routes.UnservedQuantity
	for _, route := range w.routes.Routes {
		for _, visit := range route.Visits {
			if w.Delivered += visit.Quantity; visit.Late != "" {
				w.Late++
			}
		}
		for _, goods := range route.BroughtBack {
			w.BroughtBack += goods.Quantity
		}
		for _, goods := range route.Stranded {
			w.Stranded += goods.Quantity
		}
	}
}
