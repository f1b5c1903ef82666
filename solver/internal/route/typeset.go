package route

import (
	"math/bits"

	"github.com/atoll-routing/atoll/solver/internal/random"
)

// TypeSet is a set of vehicle types, one bit each. Loop over one with
//
//	for ; set != 0; set = set.Rest() { use(set.First()) }
type TypeSet uint64

// AllTypes holds every vehicle type that a problem can have.
const AllTypes = ^TypeSet(0)

// Only returns the set of one vehicle type.
func Only(vehicleType int) TypeSet { return 1 << (vehicleType & 63) }

// Has reports whether the set holds a vehicle type.
func (s TypeSet) Has(vehicleType int) bool { return s&Only(vehicleType) != 0 }

// Count returns the number of types in the set.
func (s TypeSet) Count() int { return bits.OnesCount64(uint64(s)) }

// First returns the lowest type of a set that is not empty.
func (s TypeSet) First() int { return bits.TrailingZeros64(uint64(s)) }

// Rest returns the set without its First.
func (s TypeSet) Rest() TypeSet { return s & (s - 1) }

// Draw returns a random type of a set that is not empty.
func (s TypeSet) Draw(rng *random.Source) int {
	for range rng.Below(s.Count()) {
		s = s.Rest()
	}
	return s.First()
}
