package problem

import (
	"fmt"
	"slices"
)

// maxSpeedFactor keeps the distance that a second covers finite.
const maxSpeedFactor = 1e6

func isSpeedFactor(factor float64) bool { return factor > 0 && factor <= maxSpeedFactor }

func (f *faults) checkWorkday(p *Problem) {
	f.check(isTime(p.Now), "Now %d must be from 0 to Never", p.Now)
	for i, depot := range p.Depots {
		f.check(isTime(depot.Loading), "Depots[%d].Loading %d must be from 0 to Never", i, depot.Loading)
		f.check(depot.Docks >= 0, "Depots[%d].Docks %d is negative", i, depot.Docks)
	}
	checked := map[*Travel]bool{nil: true}
	for i := range p.Types {
		t := &p.Types[i]
		f.checkVehicles(i, t)
		if !checked[t.Travel] {
			checked[t.Travel] = true
			f.checkTravel(fmt.Sprintf("Types[%d].Travel", i), t.Travel, p)
		}
	}
	for i := range p.Stops {
		s := &p.Stops[i]
		f.check(s.Pickup == 0 || isQuantity(s.Pickup) && s.Ordered() <= MaxQuantity,
			"Stops[%d].Pickup %d must be from 0 to MaxQuantity less the Demand", i, s.Pickup)
		f.check(s.Docks >= 0, "Stops[%d].Docks %d is negative", i, s.Docks)
		f.check(isTime(s.ReadyAt), "Stops[%d].ReadyAt %d must be from 0 to Never", i, s.ReadyAt)
	}
	for i, traffic := range p.Traffic {
		f.check(traffic.Window.isValid(), "Traffic[%d].Window %v must run forward, from 0 to Never", i, traffic.Window)
		f.check(i == 0 || p.Traffic[i-1].Window.End <= traffic.Window.Start, "Traffic[%d].Window starts before the one before ends", i)
		f.check(isSpeedFactor(traffic.SpeedFactor), "Traffic[%d].SpeedFactor must be above 0, up to %g", i, maxSpeedFactor)
	}
	f.checkApart(p.KeepApart)
	for i := range p.Previous {
		f.checkPreviousTimes(i, &p.Previous[i])
	}
}

func (f *faults) checkVehicles(i int, t *VehicleType) {
	f.check(t.Vehicles >= 0, "Types[%d].Vehicles %d is negative", i, t.Vehicles)
	f.check(t.MaxTrips >= 0, "Types[%d].MaxTrips %d is negative", i, t.MaxTrips)
	f.check(t.MaxShift >= 0, "Types[%d].MaxShift %d is negative", i, t.MaxShift)
	f.check(t.SpeedFactor == 0 || isSpeedFactor(t.SpeedFactor), "Types[%d].SpeedFactor must be from 0 to %g", i, maxSpeedFactor)
	f.check(len(t.Breaks) <= MaxBreaks, "Types[%d].Breaks has %d entries; the limit is %d", i, len(t.Breaks), MaxBreaks)
	for k, b := range t.Breaks {
		f.check(b.Window.isValid(), "Types[%d].Breaks[%d].Window %v must run forward, from 0 to Never", i, k, b.Window)
		f.check(k == 0 || t.Breaks[k-1].Window.End <= b.Window.End, "Types[%d].Breaks[%d].Window ends before the one before", i, k)
		f.check(b.Duration > 0 && isTime(b.Duration), "Types[%d].Breaks[%d].Duration %d must be from 1 to Never", i, k, b.Duration)
	}
	for k, d := range [...]*Driving{t.Driving, t.Duty} {
		if field := [...]string{"Driving", "Duty"}[k]; d != nil {
			f.check(d.Limit > 0 && isTime(d.Limit), "Types[%d].%s.Limit %d must be from 1 to Never", i, field, d.Limit)
			f.check(d.Rest > 0 && isTime(d.Rest), "Types[%d].%s.Rest %d must be from 1 to Never", i, field, d.Rest)
		}
	}
	f.check(isTime(t.MaxDriving), "Types[%d].MaxDriving %d must be from 0 to Never", i, t.MaxDriving)
	f.check(t.ServiceFactor == 0 || isSpeedFactor(t.ServiceFactor), "Types[%d].ServiceFactor must be from 0 to %g", i, maxSpeedFactor)
	f.check(isQuantity(t.MinLoad), "Types[%d].MinLoad %d must be from 0 to MaxQuantity", i, t.MinLoad)
}

func (f *faults) checkApart(lists [][]string) {
	categories := map[string]bool{}
	for i, list := range lists {
		f.check(!slices.Contains(list, ""), "KeepApart[%d] holds an empty category", i)
		for _, category := range list {
			categories[category] = true
		}
	}
	f.check(len(categories) <= MaxApart, "KeepApart names %d categories; the limit is %d", len(categories), MaxApart)
}

func (f *faults) checkPreviousTimes(i int, trip *PreviousTrip) {
	f.check(trip.Vehicle >= 0 && trip.Vehicle <= MaxTrips, "Previous[%d].Vehicle %d must be from 0 to MaxTrips", i, trip.Vehicle)
	f.check(!trip.Started || trip.Locked && trip.Schedule != nil, "Previous[%d] has started, so it must be Locked and have a Schedule", i)
	s := trip.Schedule
	if s == nil {
		return
	}
	f.check(len(s.Visits) == len(trip.Visits),
		"Previous[%d].Schedule.Visits has %d entries for %d visits", i, len(s.Visits), len(trip.Visits))
	inRange := isTime(s.Departure) && isTime(s.Return)
	for _, visit := range s.Visits {
		inRange = inRange && isTime(visit.Arrival) && isTime(visit.Start) && isTime(visit.Departure)
	}
	f.check(inRange, "Previous[%d].Schedule has a time that is not from 0 to Never", i)
	for k, b := range s.Breaks {
		f.check(b.isValid(), "Previous[%d].Schedule.Breaks[%d] %v must run forward, from 0 to Never", i, k, b)
	}
}
