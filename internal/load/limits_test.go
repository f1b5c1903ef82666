package load

import (
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/solver/problem"
)

func TestOnlyAPlanPastTheLimitsIsRefusedUnparsed(t *testing.T) {
	entries := func(entry string, count int) string { return strings.Repeat(entry+"\n", count) }
	const tenOrders = `{"id": "s", "orders": [` + `{"id": "o"}, {"id": "o"}, {"id": "o"}, {"id": "o"}, {"id": "o"}, ` +
		`{"id": "o"}, {"id": "o"}, {"id": "o"}, {"id": "o"}, {"id": "o"}]},`
	stops, trips := "stops:\n"+entries("- {id: s}", problem.MaxStops), "routes:\n"+entries("- id: T1\n  visits: [{orders: [{id: o}, {id: o}, {id: o}]}]", 100_000)
	for name, test := range map[string]struct{ text, want string }{
		"the largest result":  {text: stops + "status:\n" + trips},
		"the result first":    {text: "status:\n" + trips + stops},
		"two plans":           {text: stops + "---\n" + stops},
		"the most orders":     {text: `"stops": [` + entries(tenOrders, problem.MaxStops) + trips},
		"far too many stops":  {stops + entries("- id: s", 2000), "limit of 20000 stops"},
		"far too many orders": {`"stops": [` + entries(tenOrders, problem.MaxStops+1000), "200000 orders"},
	} {
		if err := checkStopCount([]byte(test.text)); (err == nil) != (test.want == "") || err != nil && !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", name, err, test.want)
		}
	}
}
