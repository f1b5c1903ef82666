package route

import (
	"cmp"
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// tooLong is the duration of a trip that misses a window. No limit allows it.
const tooLong = math.MaxInt32

// durationLimit bounds the seconds from a trip's departure to its return.
type durationLimit int32

func newDurationLimit(t *problem.VehicleType) durationLimit {
	return durationLimit(min(cmp.Or(t.MaxDuration, problem.Never), problem.Never))
}

func (l durationLimit) allows(seconds problem.Seconds) bool { return seconds <= problem.Seconds(l) }

func (l durationLimit) isSet() bool { return l < problem.Never }
