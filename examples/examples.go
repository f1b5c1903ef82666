// Package examples holds the example plans that programs offer to their users.
package examples

import _ "embed"

// WorkingDay is a synthetic day with trucks that make several trips.
//
//go:embed working-day.yaml
var WorkingDay []byte
