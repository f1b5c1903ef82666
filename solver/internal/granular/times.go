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
		ready := int32(min(min(start, int64(span.Latest))+int64(span.Duration), problem.Never))
		if ready == own.ready {
			break
		}
		own.ready, edited = ready, append(edited, stop)
	}
	for stop := back; stop >= s.m.Depots; stop = links[stop].previous {
		own, span := &times[stop], &nodes[stop].Span
		start := int64(times[links[stop].next].due) - int64(own.out) - int64(span.Duration)
		due := int32(max(min(start, int64(span.Latest)), int64(span.Earliest)))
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
	for at, stop := range t.order {
		s.times[stop] = timing{ready: unknown, due: unknown, in: from.SecondsTo(at), out: from.SecondsTo(at + 1)}
	}
	s.edited = s.edited[:0]
	s.retime(t.first, t.last)
}
