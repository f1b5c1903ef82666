package search

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/search/screen"
)

// cutStrings cuts short strings of visits out of a few trips near a stop (Christiaens and Vanden Berghe,
// 2020). The trips are left unfinished.
func cutStrings(s *state, seed route.NodeID) {
	strings, longest := ruinSize(s)
	shortStops := 0
	near := s.model.near[seed]
	// At times the strings are spread out, as a flat tariff lets distant stops share a trip.
	stride := 1
	if s.rng.Chance(s.params.SpreadRate) {
		stride = 1 + 2*len(near)/(strings+1)
	}
	oneSide := s.m.DeliversFirst() && s.rng.Chance(s.params.OneSideRate)
	for at := 0; at < len(near); at += 1 + s.rng.Below(stride) {
		stop := near[at]
		if s.orders[stop].missing > 0 && s.orders[stop].queued != s.moves && shortStops < shortStopsPerMove {
			s.queue(stop)
			shortStops++
		}
		ids := s.tripsOf[stop]
		if len(ids) == 0 || oneSide && s.m.OnlyCollects(stop) != s.m.OnlyCollects(seed) {
			continue
		}
		id := ids[0]
		if len(ids) > 1 {
			id = pickTrip(s, ids)
		}
		if s.trips[id].touched == s.moves {
			continue
		}
		cutString(s, s.touch(id), stop, longest)
		if strings--; strings == 0 {
			break
		}
	}
	if s.m.Divisible && s.rng.Chance(s.params.WholeOrderRate) {
		removeWholeOrders(s)
	}
}

// ruinSize draws the number of strings and their greatest length. Where trips are short, small
// ruins are both quicker and more often kept.
func ruinSize(s *state) (strings int, longest float64) {
	perTrip := s.visitsPerTrip()
	longest = min(longestString, perTrip)
	strings = int(fewestStrings + s.rng.Unit()*(mostStrings+extraStrings*longest-fewestStrings))
	if s.m.Timed() {
		longest = min(longestTimedString, perTrip)
	}
	if s.absences != nil {
		return strings + s.rng.Below(extraEmptyingStrings), longest * emptyingLength
	}
	return strings, longest
}

// pickTrip chooses among a stop's trips, and seldom a full load, which is likely to come back.
func pickTrip(s *state, ids []route.TripID) route.TripID {
	id := ids[s.rng.Below(len(ids))]
	for range s.params.FullLoadRedraws {
		if !s.isFullLoad(id) {
			break
		}
		id = ids[s.rng.Below(len(ids))]
	}
	return id
}

func cutString(s *state, t *trip, stop route.NodeID, longest float64) {
	head, tail := screen.DrawString(&s.rng, t.Len(), t.Find(stop), longest)
	if s.m.SharesDoors() && s.rng.Chance(wholeCallRate) {
		// An order that left its call alone would nearly always go back to it.
		head.From, head.To = s.m.StayAround(&t.Trip, head.From, head.To)
		tail.From, tail.To = s.m.StayAround(&t.Trip, tail.From, tail.To)
		tail.From = max(tail.From, head.To)
	}
	if tail.To > tail.From {
		s.remove(t, tail.From, tail.To)
	}
	s.remove(t, head.From, head.To)
	t.cut = head.From
}

// removeWholeOrders also takes the queued stops off their other trips, so that their orders can
// be divided afresh.
func removeWholeOrders(s *state) {
	const mostVisits = 6
	withFullLoads := s.rng.Chance(fullLoadRate)
	for i := range s.journal.queue {
		stop := s.journal.queue[i].stop
		ids := s.tripsOf[stop]
		if s.orders[stop].visits == 0 {
			continue
		}
		if len(ids) > mostVisits {
			ids = ids[s.rng.Below(len(ids)-mostVisits+1):][:mostVisits]
		}
		for _, id := range ids {
			if at := s.trips[id].Find(stop); at >= 0 && (withFullLoads || !s.isFullLoad(id)) {
				t := s.touch(id)
				t.cut = at
				s.remove(t, at, at+1)
			}
		}
	}
}
