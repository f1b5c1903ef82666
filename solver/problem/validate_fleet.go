package problem

func (p *Problem) hasDepot(depot int) bool { return depot >= 0 && depot < len(p.Depots) }

func (p *Problem) hasTerminal(t Terminal) bool { return t >= 0 && int(t) < len(p.Depots)+len(p.Yards) }

// checkFleet checks the listed vehicles, and all that refers to them, to depots or to other stops.
func (f *faults) checkFleet(p *Problem) {
	for i := range p.Types {
		t := &p.Types[i]
		for _, depot := range t.OtherDepots {
			f.check(p.hasDepot(depot), "Types[%d].OtherDepots holds %d, which is no depot", i, depot)
		}
		f.check(t.Listed == nil || len(t.Listed) == t.Vehicles, "Types[%d].Listed has %d entries for %d vehicles", i, len(t.Listed), t.Vehicles)
		for k, v := range t.Listed {
			f.check(p.hasTerminal(v.Start) && p.hasTerminal(v.End), "Types[%d].Listed[%d] starts or ends at no depot or yard", i, k)
			f.check(v.Window == nil || v.Window.isValid(), "Types[%d].Listed[%d].Window must run forward, from 0 to Never", i, k)
		}
	}
	partners := p.Partners()
	for i := range p.Stops {
		if f.checkTerms(i, &p.Stops[i], p); p.Stops[i].Transfer != "" {
			f.check(isTransfer(p, partners, i), "Stops[%d].Transfer must be shared with one order of another store, which delivers what the one collects", i)
		}
	}
	for i := range p.Previous {
		trip := &p.Previous[i]
		f.check(trip.Ends == nil || p.hasDepot(trip.Ends.Depot) && p.hasTerminal(trip.Ends.To), "Previous[%d].Ends names no depot or yard", i)
		for k := 0; trip.Schedule != nil && k < len(trip.Schedule.EmptyRuns); k++ {
			run := trip.Schedule.EmptyRuns[k]
			f.check(p.hasTerminal(run.From) && p.hasTerminal(run.To) && isTime(run.Departure) && isTime(run.Arrival),
				"Previous[%d].Schedule.EmptyRuns[%d] has an end or a time out of range", i, k)
		}
	}
}

func (f *faults) checkTerms(i int, s *Stop, p *Problem) {
	if !isTime(s.Late.UpTo) || !isPrice(s.Late.PerHour) || !isPrice(s.ExtraVisitCost) || s.Position > Last || s.Together < 0 {
		f.check(false, "Stops[%d] has a Late, ExtraVisitCost, Position or Together out of range", i)
	}
	for k, ban := range s.Bans {
		f.check(ban.Window.isValid(), "Stops[%d].Bans[%d].Window must run forward, from 0 to Never", i, k)
	}
	for _, depot := range s.Depots {
		f.check(p.hasDepot(depot), "Stops[%d].Depots holds %d, which is no depot", i, depot)
	}
	for _, v := range s.Vehicles {
		f.check(v.Type >= 0 && v.Type < len(p.Types) && v.Number >= 1 && v.Number <= len(p.Types[v.Type].Listed),
			"Stops[%d].Vehicles holds %v, which is no listed vehicle", i, v)
	}
}

func isTransfer(p *Problem, partners []int, stop int) bool {
	other := partners[stop]
	if other == NoPartner || partners[other] != stop {
		return false
	}
	a, b := &p.Stops[stop], &p.Stops[other]
	return a.Order != "" && !a.IsSameStore(b) && a.Demand == b.Pickup && min(a.Demand, a.Pickup) == 0
}
