package html

import (
	"fmt"
	"math"
	"net/url"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver/problem"
)

// step is a row of a sheet: a call, or else a text.
type step struct {
	// Kind is depot, pause or visit.
	Kind, Text string
	// NewDay is set for the first step after a midnight.
	NewDay               string
	Call                 *call
	Navigate             string
	Arrive, Start, Leave string
	// at is when it begins, and until when it ends.
	at, until problem.Seconds
}

type call struct {
	Number, Index                   int
	Trip, Late                      string
	Stop                            *result.Stop
	Deliver, Collect, Notes, LatLon string
	Parts                           []partLine
}

func (p *papers) steps(index int) (steps []step) {
	trip := &p.day.Trips[index]
	depot, asides := &p.day.Depots[trip.Depot], p.asides(trip)
	asidesBefore := func(time problem.Seconds) {
		for ; len(asides) > 0 && asides[0].at < time; asides = asides[1:] {
			steps = append(steps, asides[0])
		}
	}
	asidesBefore(trip.Departure)
	out := step{Kind: "depot", Text: p.t("Leave {}", depot.ID), Leave: clock(trip.Departure), at: trip.Loading, until: trip.Departure}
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
		asidesBefore(visit.Start)
		steps = append(steps, p.visit(index, i, again))
	}
	asidesBefore(trip.Return)
	steps = append(steps, p.lastStep(trip))
	asidesBefore(math.MaxInt32)
	return steps
}

func (p *papers) lastStep(trip *result.Trip) step {
	last, end := step{Kind: "depot", at: trip.Return, until: trip.Return}, p.day.EndOf(trip)
	switch {
	case len(trip.Stranded) > 0:
		last.Text, last.Leave = p.t("Out for the day, with {}", p.goods(trip.Stranded)), clock(trip.Return)
	case end == nil:
		last.Text, last.Leave = p.t("The trip ends here, with no return"), clock(trip.Return)
	case trip.To != nil:
		last.Text, last.Navigate, last.Arrive = p.t("End at {}", end.ID), navigation(end.Location, ""), clock(trip.Return)
	default:
		last.Text, last.Navigate, last.Arrive = p.t("Back at {}", end.ID), navigation(end.Location, ""), clock(trip.Return)
	}
	if len(trip.BroughtBack) > 0 {
		last.Text += ", " + p.t("bringing back {}", p.goods(trip.BroughtBack))
	}
	return last
}

// asides returns a trip's breaks and empty runs, in order. A run is a step for each of its ends, since a break may come between.
func (p *papers) asides(trip *result.Trip) (asides []step) {
	for _, run := range trip.EmptyRuns {
		asides = append(asides,
			step{Kind: "depot", Text: p.t("Leave {} empty", run.From.ID), Leave: clock(run.Start), at: run.Start, until: run.Start},
			// It comes before whatever begins on arrival.
			step{
				Kind: "depot", Text: p.t("Arrive at {}", run.To.ID) + " · " + p.km(run.DistanceKm), Navigate: navigation(run.To.Location, ""),
				Arrive: clock(run.End), at: max(run.End-1, run.Start), until: run.End,
			})
	}
	for _, pause := range trip.Breaks {
		asides = append(asides, p.pause(trip, pause))
	}
	slices.SortStableFunc(asides, func(a, b step) int { return int(a.at - b.at) })
	return asides
}

func (p *papers) pause(trip *result.Trip, pause result.Break) step {
	where := p.t("at the depot")
	if slices.ContainsFunc(trip.Visits, func(v result.Visit) bool { return v.Arrival <= pause.Start && pause.Start < v.Start }) {
		where = p.t("at the next stop, before service")
	} else if trip.Departure <= pause.Start && pause.Start < trip.Return ||
		slices.ContainsFunc(trip.EmptyRuns, func(run result.EmptyRun) bool { return run.Start <= pause.Start && pause.Start < run.End }) {
		where = p.t("on the road")
	}
	text := p.t("Break of {}", duration(pause.End-pause.Start)) + ", " + where
	return step{Kind: "pause", Text: text, Start: clock(pause.Start), Leave: clock(pause.End), at: pause.Start, until: pause.End}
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
		Trip: trip.ID, Number: position + 1, Index: visit.Stop, Stop: stop, Deliver: p.amount(visit.Quantity), Collect: p.amount(visit.Pickup),
		Notes: dotted(again, p.windows(stop.Windows), wait, p.storeReferences(stop)),
	}
	if visit.Late > 0 {
		c.Late = p.t("{} late", duration(visit.Late))
	}
	if len(visit.Parts) == 0 {
		c.Notes = dotted(p.t("Nothing to deliver or collect"), c.Notes)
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
		Arrive: clock(visit.Arrival), Start: clock(visit.Start), Leave: clock(visit.Departure), at: visit.Arrival, until: visit.Departure,
	}
}

// storeReferences is empty where the references are shown as the name of the store's one order.
func (p *papers) storeReferences(stop *result.Stop) string {
	if len(stop.References) == 0 || len(stop.Orders) > 0 && !p.day.Orders[stop.Orders[0]].Listed {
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
	switch {
	case order.From != nil && part.Pickup > 0:
		line.Amount = p.t("collect {} for {}", p.quantity(part.Pickup), p.day.Stops[order.Stop].Label())
		line.Rest = dotted(p.loads(p.day, part), p.ready(order), p.sharing(trip, part))
	case order.From != nil:
		line.Amount = p.t("deliver {} from {}", line.Amount, p.day.Stops[*order.From].Label())
	case part.Pickup > 0:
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
