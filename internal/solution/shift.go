package solution

import "github.com/atoll-routing/atoll/solver/problem"

// ShiftPrice returns what a vehicle costs for a shift, beside its trips and empty runs.
func ShiftPrice(tariff *problem.Tariff, seconds float64) float64 {
	return shiftPrice(tariff, int64(seconds))
}
