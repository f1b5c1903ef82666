package load

import (
	"bytes"
	"fmt"

	"github.com/atoll-routing/atoll/solver/problem"
)

// maxPlans bounds the plans of one file.
const maxPlans = 1000

// maxOrders is the most that a plan may list.
const maxOrders = 200_000

// checkStopCount refuses a plan far past the limit on stops without parsing it, which could take a
// minute. It counts the keys id in each list of stops; plan.Check has the exact limits.
func checkStopCount(text []byte) error {
	// slack is for text, such as a note, that looks like a key.
	const slack = 1000
	var ids int
	var inStops, hasOrders bool
	for line := range bytes.Lines(text) {
		if bytes.HasPrefix(bytes.TrimSpace(line), []byte("#")) {
			continue
		}
		for key := range bytes.SplitSeq(line, []byte(":")) {
			key = bytes.TrimRight(key, `" `)
			switch string(key[bytes.LastIndexAny(key, " \t{,\"")+1:]) {
			case "stops":
				ids, inStops, hasOrders = 0, true, false
			case "depots", "places", "vehicles", "events", "status", "routes":
				inStops = false
			case "orders":
				hasOrders = true
			case "id":
				ids++
			}
			switch {
			case !inStops:
			case !hasOrders && ids > problem.MaxStops+slack:
				return fmt.Errorf("a plan has more than the limit of %d stops", problem.MaxStops)
			case ids > problem.MaxStops+maxOrders+slack:
				return fmt.Errorf("a plan has more than the limit of %d stops, or of %d orders", problem.MaxStops, maxOrders)
			}
		}
	}
	return nil
}
