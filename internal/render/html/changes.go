package html

import "github.com/atoll-routing/atoll/internal/result"

type tripWords struct{}

func (writer) aboutTrips(*result.Day) map[int]tripWords { return map[int]tripWords{} }
