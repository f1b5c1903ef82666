package route

import (
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Where changes have a price, a caller's first trips stand for the previous ones. People have been told their vehicles and times.

// Replanned yields the trips of the vehicles whose days have changed since the last Commit. A fleet may be nil.
func (f *Fleet) Replanned(yield func(TripID) bool) {
	for i := 0; f != nil && i < len(f.log); i++ {
		v := &f.vehicles[f.log[i].vehicle]
		for at := 0; v.day != nil && at < len(v.day.trips); at++ {
			if id := v.day.trips[at].id; id != noTrip && !yield(id) {
				return
			}
		}
	}
}

// Drives reports whether a trip is exported with the vehicle of a number. A fleet may be nil.
func (f *Fleet) Drives(number int, id TripID) bool {
	return f != nil && f.keepsNumbers && f.isSeated(id) && f.NumberOf(id) == number
}

// IsRetimed reports whether the call that holds one of a trip's visits has moved too far from some time.
func (f *Fleet) IsRetimed(id TripID, visit int, told problem.Seconds) bool {
	if !f.isSeated(id) {
		return true
	}
	d, at := f.seatOf(id)
	call := d.trips[at].from + visit
	for d.calls[call].joins {
		call--
	}
	return solution.IsRetimed(told, d.calls[call].start)
}
