package benchmark

import (
	"errors"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Rounding is a benchmark set's convention for distances. It implements pflag.Value.
type Rounding int

// The conventions.
const (
	// Auto takes the convention of the file's type.
	Auto Rounding = iota
	// Nearest rounds to a whole number.
	Nearest
	// Trunc cuts to a whole number.
	Trunc
	// DIMACS cuts to one decimal.
	DIMACS
	// Exact rounds to three decimals.
	Exact
)

// RoundingNames are the names of the conventions, in the order of their values.
var RoundingNames = []string{"auto", "nearest", "trunc", "dimacs", "exact"}

func (r *Rounding) String() string { return RoundingNames[*r] }

// Type names the flag's value in help texts.
func (*Rounding) Type() string { return "rule" }

// Set chooses a convention by its name.
func (r *Rounding) Set(name string) error {
	i := slices.Index(RoundingNames, name)
	if i < 0 {
		return errors.New("must be auto, nearest, trunc, dimacs or exact")
	}
	*r = Rounding(i)
	return nil
}

// grain returns the thousandths of a unit to which a distance is rounded, and whether it is cut.
func (r *Rounding) grain() (thousandths problem.Metres, truncate bool) {
	switch *r {
	case Nearest:
		return 1000, false
	case Trunc:
		return 1000, true
	case DIMACS:
		return 100, true
	default:
		return 1, false
	}
}

// metres rounds a distance that the file states.
func (r *Rounding) metres(distance float64) problem.Metres {
	grain, truncate := r.grain()
	grains := distance * 1000 / float64(grain)
	if truncate {
		// A decimal such as 2.3 is stored a little below itself.
		return problem.Metres(math.Floor(grains+1e-6)) * grain
	}
	return problem.Metres(math.Round(grains)) * grain
}
