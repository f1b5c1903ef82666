package solver

import (
	"github.com/atoll-routing/atoll/solver/internal/evolve/region"
	"github.com/atoll-routing/atoll/solver/problem"
)

// IsSeparable reports whether the rules of a problem let islands divide it, if it is large enough.
func IsSeparable(p *problem.Problem) bool { return region.Separable(p) }
