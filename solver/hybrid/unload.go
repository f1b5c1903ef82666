package hybrid

import "github.com/atoll-routing/atoll/solver/problem"

// call is one visit between the rest of its trip, with the drives in and out.
type call struct {
	before, own, after segment
	in, out            int32
}

func (c *call) tripSeconds() int32 {
	if !c.before.reaches(c.in, c.own) {
		return tooLong
	}
	served := c.before.then(c.in, c.own)
	if !served.reaches(c.out, c.after) {
		return tooLong
	}
	return served.then(c.out, c.after).duration
}

// mostInTime returns the largest quantity that the call has time to unload, up to most, and leaves
// the call at that length. There must be time for least.
func (c *call) mostInTime(stop *problem.Stop, least, most int64, maxDuration int32) int64 {
	for try := most; least < most; try = (least + most + 1) / 2 {
		if c.own.duration = stop.ServiceFor(try); c.tripSeconds() <= maxDuration {
			least = try
		} else {
			most = try - 1
		}
	}
	c.own.duration = stop.ServiceFor(least)
	return least
}

// topUpInTime returns how much of an amount a visit has time to add, and the trip's duration then.
func (m *Model) topUpInTime(r *route, k *kind, at int, amount int64) (added int64, seconds int32) {
	v, t, next := r.visits[at], &r.times[at], &r.times[at+1]
	c := call{t.before, t.own, next.after, t.seconds, next.seconds}
	added = c.mostInTime(m.terms[v.node].stop, v.quantity, v.quantity+amount, k.maxDuration) - v.quantity
	return added, c.tripSeconds()
}
