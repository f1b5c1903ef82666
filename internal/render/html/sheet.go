package html

import (
	"cmp"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver/problem"
)

// sheet is one truck's day, in the order in which it happens.
type sheet struct {
	banner
	// Collect is empty for a truck that collects nothing.
	Deliver, Collect string
	Legs             []leg
}

// leg is one trip of a sheet. Title is empty if the trip is all of it.
type leg struct {
	Title, Position, About string
	Locked                 bool
	Steps                  []step
}

// step is a row of a sheet: a call, or else a text.
type step struct {
	// Kind is depot, pause or visit.
	Kind, Text string
	// NewDay is set for the first step after a midnight.
	NewDay               string
	Call                 *call
	Navigate             string
	Arrive, Start, Leave string
	// at is when it begins.
	at problem.Seconds
}

type call struct {
	Number, Index                   int
	Stop                            *result.Stop
	Deliver, Collect, Notes, LatLon string
	Parts                           []partLine
}

func (p *papers) sheet(vehicle result.Vehicle) *sheet {
	first, last := &p.day.Trips[vehicle.Trips[0]], &p.day.Trips[vehicle.Trips[len(vehicle.Trips)-1]]
	title := cmp.Or(vehicle.Name, p.t("Trip {}", first.ID))
	if kind := p.day.VehicleTypes[first.Type].Name; !strings.HasPrefix(vehicle.Name, kind) {
		title = dotted(title, kind)
	}
	s := &sheet{banner: p.banner(title, first.Loading, last.Return), Deliver: p.withUnit(p.t("Deliver"))}
	s.Driver, s.Locked, s.Columns, s.Facts = cmp.Or(vehicle.Name, first.ID), vehicle.Name == "" && first.Locked, 7, p.truckFacts(vehicle, first, last)
	today := first.Loading / secondsADay
	for i, index := range vehicle.Trips {
		trip := &p.day.Trips[index]
		if trip.Pickup > 0 {
			s.Collect, s.Columns = p.withUnit(p.t("Collect")), 8
		}
		l := leg{Steps: p.steps(index)}
		if vehicle.Name != "" {
			l.Title, l.Locked, l.About = p.t("Trip {}", trip.ID), trip.Locked, p.aboutTrip(trip)
		}
		if len(vehicle.Trips) > 1 {
			l.Position = p.t("{} of {}", p.whole(i+1), p.whole(len(vehicle.Trips)))
		}
		for k := range l.Steps {
			if later := l.Steps[k].at / secondsADay; later > today {
				l.Steps[k].NewDay, today = p.dayMark(later), later
			}
		}
		s.Legs = append(s.Legs, l)
	}
	return s
}

func (p *papers) truckFacts(vehicle result.Vehicle, first, last *result.Trip) []fact {
	var calls int
	var km float64
	for _, i := range vehicle.Trips {
		calls, km = calls+len(p.day.Trips[i].Visits), km+p.day.Trips[i].DistanceKm
	}
	begins, ends := p.t("Leave"), p.t("Back")
	if first.Loading < first.Departure {
		begins = p.t("Loading")
	}
	if last.OpenEnd {
		ends = p.t("End")
	}
	hours, stops := []fact{{begins, clock(first.Loading)}, {ends, clock(last.Return)}}, fact{p.t("Stops"), p.whole(calls)}
	work := []fact{{p.t("Trips"), p.whole(len(vehicle.Trips))}, stops}
	if vehicle.Name == "" {
		work = append([]fact{stops}, p.loadFacts(first)...)
	}
	return slices.Concat(hours, work, []fact{{p.t("Distance"), p.km(km)}})
}

func (p *papers) aboutTrip(trip *result.Trip) string {
	var texts []string
	for _, f := range p.loadFacts(trip) {
		texts = append(texts, f.Name+": "+f.Value)
	}
	return dotted(append(texts, p.km(trip.DistanceKm))...)
}

func (p *papers) steps(index int) (steps []step) {
	trip := &p.day.Trips[index]
	depot, breaks := &p.day.Depots[trip.Depot], trip.Breaks
	breaksBefore := func(time problem.Seconds) {
		for ; len(breaks) > 0 && breaks[0].Start < time; breaks = breaks[1:] {
			steps = append(steps, p.pause(trip, breaks[0]))
		}
	}
	breaksBefore(trip.Departure)
	out := step{Kind: "depot", Text: p.t("Leave {}", depot.ID), Leave: clock(trip.Departure), at: trip.Loading}
	if trip.Loading < trip.Departure {
		out.Text, out.Start = p.t("Load at {}", depot.ID), clock(trip.Loading)
	}
	steps = append(steps, out)
	calls, made := map[int]int{}, map[int]int{}
	for _, visit := range trip.Visits {
		calls[visit.Stop]++
	}
	for i, visit := range trip.Visits {
		var again string
		if made[visit.Stop]++; calls[visit.Stop] > 1 {
			again = p.t("Call {} of {} here on this trip", p.whole(made[visit.Stop]), p.whole(calls[visit.Stop]))
		}
		breaksBefore(visit.Start)
		steps = append(steps, p.visit(index, i, again))
	}
	breaksBefore(trip.Return)
	back := step{Kind: "depot", Text: p.t("Back at {}", depot.ID), Navigate: navigation(depot.Location, ""), Arrive: clock(trip.Return), at: trip.Return}
	if trip.OpenEnd {
		back = step{Kind: "depot", Text: p.t("The trip ends here, with no return"), Leave: clock(trip.Return), at: trip.Return}
	}
	steps = append(steps, back)
	breaksBefore(math.MaxInt32)
	return steps
}

func (p *papers) pause(trip *result.Trip, pause result.Break) step {
	where := p.t("at the depot")
	if slices.ContainsFunc(trip.Visits, func(v result.Visit) bool { return v.Arrival <= pause.Start && pause.Start < v.Start }) {
		where = p.t("at the next stop, before service")
	} else if trip.Departure <= pause.Start && pause.Start < trip.Return {
		where = p.t("on the road")
	}
	text := p.t("Break of {}", duration(pause.End-pause.Start)) + ", " + where
	return step{Kind: "pause", Text: text, Start: clock(pause.Start), Leave: clock(pause.End), at: pause.Start}
}

func (p *papers) visit(index, position int, again string) step {
	trip := &p.day.Trips[index]
	visit := &trip.Visits[position]
	stop := &p.day.Stops[visit.Stop]
	var wait string
	if seconds := trip.WaitAt(visit); seconds >= 60 {
		wait = p.t("Wait {}", duration(seconds))
	}
	c := &call{
		Number: position + 1, Index: visit.Stop, Stop: stop, Deliver: p.amount(visit.Quantity), Collect: p.amount(visit.Pickup),
		Notes: dotted(again, p.windows(stop.Windows), wait, p.storeReferences(stop)),
	}
	if at := stop.Location; at != nil {
		c.LatLon = fmt.Sprintf("%.5f, %.5f", at.Lat, at.Lon)
	}
	for _, part := range visit.Parts {
		if line := p.partLine(index, part); line != (partLine{Amount: line.Amount}) {
			c.Parts = append(c.Parts, line)
		}
	}
	return step{
		Kind: "visit", Call: c, Navigate: navigation(stop.Location, stop.Address),
		Arrive: clock(visit.Arrival), Start: clock(visit.Start), Leave: clock(visit.Departure), at: visit.Arrival,
	}
}

// storeReferences is empty where the references are shown as the name of the store's one order.
func (p *papers) storeReferences(stop *result.Stop) string {
	if len(stop.References) == 0 || !p.day.Orders[stop.Orders[0]].Listed {
		return ""
	}
	return p.t("References {}", strings.Join(stop.References, ", "))
}

func (p *papers) partLine(trip int, part result.Part) partLine {
	order := &p.day.Orders[part.Order]
	line := partLine{
		Name: p.orderName(order), Category: order.Category, Own: order.Own, Amount: p.amount(part.Quantity),
		Rest: dotted(p.loads(p.day, part), p.windows(order.Windows), p.sharing(trip, part)),
	}
	if part.Pickup > 0 {
		line.Amount = dotted(line.Amount, p.t("pickup {}", p.quantity(part.Pickup)))
	}
	return line
}

// navigation returns an address that opens the phone's maps app, or else a page.
func navigation(at *v1alpha1.Location, destination string) string {
	if at != nil {
		destination = fmt.Sprintf("%.6f,%.6f", at.Lat, at.Lon)
	}
	if destination == "" {
		return ""
	}
	return "https://www.google.com/maps/dir/?" + url.Values{"api": {"1"}, "destination": {destination}, "travelmode": {"driving"}}.Encode()
}
