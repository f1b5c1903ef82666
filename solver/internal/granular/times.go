package granular

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// timing is a stop in its trip's time. A depot's ready and due are those of its shift.
type timing struct {
	// ready is the earliest that a trip can leave, and due the latest that it may come.
	ready, due int32
	// in and out are the seconds of the legs.
	in, out int32
}

// retime renews the timings onward from one node of a trip and back from another, as far as they change.
func (s *Screen) retime(onward, back int32) {
	times, links, nodes, edited := s.times, s.links, s.m.Nodes, s.edited
	for stop := onward; stop >= s.m.Depots; stop = links[stop].next {
		own, span := &times[stop], &nodes[stop].Span
		start := max(int64(times[links[stop].previous].ready)+int64(own.in), int64(span.Earliest))
		ready := int32(min(start+int64(span.Duration), problem.Never))
		if ready == own.ready {
			break
		}
		own.ready, edited = ready, append(edited, stop)
	}
	for stop := back; stop >= s.m.Depots; stop = links[stop].previous {
		own, span := &times[stop], &nodes[stop].Span
		start := int64(times[links[stop].next].due) - int64(own.out) - int64(span.Duration)
		due := int32(max(min(start, int64(span.Latest)), 0))
		if due == own.due {
			break
		}
		own.due, edited = due, append(edited, stop)
	}
	s.edited = edited
}

// unknown is no time, so that retime goes past it.
const unknown = -1

// copyTimes times a trip whose links are copied.
func (s *Screen) copyTimes(t *trip, from *route.Trip) {
	s.times[t.depot].ready, s.times[t.depot].due = t.Departure.Earliest, s.m.Nodes[t.depot].Span.Latest
	for at, stop := range t.order {
		s.times[stop] = timing{ready: unknown, due: unknown, in: from.SecondsTo(at), out: from.SecondsTo(at + 1)}
	}
	s.edited = s.edited[:0]
	s.retime(t.first, t.last)
	for _, stop := range t.order {
		s.copied[stop].timing = s.times[stop]
	}
}

// lowestInTime returns the lowest offer under a limit that keeps the windows, or else the limit.
func (s *Screen) lowestInTime(stop int32, offers []offer, lowest offer) offer {
	in, out := s.legs.Seconds()
	span := &s.m.Nodes[stop].Span
	for _, o := range offers {
		if o >= lowest {
			continue
		}
		g := s.gapOf(o)
		start := max(int64(s.times[g.from].ready)+int64(in[g.from]), int64(span.Earliest))
		if slack := int64(s.times[g.to].due) - int64(out[g.to]) - int64(span.Duration); start <= min(slack, int64(span.Latest)) {
			lowest = o
		}
	}
	return lowest
}

// keepsDuration walks a trip with the aimed stop in a gap, and reports whether it keeps its windows and its duration.
func (s *Screen) keepsDuration(stop int32, g gap) bool {
	t, nodes := &s.trips[g.trip], s.m.Nodes
	in, out := s.legs.Seconds()
	sum, from, to := t.Departure, t.depot, t.first
	for range t.stops + 1 {
		drive := s.times[to].in
		if to == t.depot {
			drive = s.times[from].out
		}
		if from == g.from {
			if !sum.Reaches(in[from], nodes[stop].Span) {
				return false
			}
			sum, drive = sum.Merge(in[from], nodes[stop].Span), out[to]
		}
		if !sum.Reaches(drive, nodes[to].Span) {
			return false
		}
		sum, from, to = sum.Merge(drive, nodes[to].Span), to, s.links[to].next
	}
	return sum.Duration <= t.MostSeconds
}

// mayFollow reports whether a trip can go on from one node as another does from a second, by the windows.
func (s *Screen) mayFollow(from, to int32) bool {
	return s.times == nil || int64(s.times[from].ready)+int64(s.m.Leg(from, to).Seconds) <= int64(s.times[to].due)
}
