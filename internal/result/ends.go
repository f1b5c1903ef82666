package result

import (
	"regexp"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
)

func (c cells) terminal(row importer.Row, column string) string {
	return c.name(row, column, c.text(row, column), "depot or place", c.terminals)
}

var emptyRunPattern = regexp.MustCompile(`^(.+?) ?> ?(.+?) ` + timeSpan + `(?: ?\| ?|$)`)

// emptyRuns reads a cell such as "home-17 > osasco 10:00-10:25 | osasco > home-17 18:00-18:25".
func (c cells) emptyRuns(row importer.Row) (runs []v1alpha1.EmptyRun) {
	for text := c.text(row, columnEmptyRuns); text != ""; {
		parts := emptyRunPattern.FindStringSubmatch(text)
		if parts == nil {
			row.Faultf(columnEmptyRuns, "must be empty runs such as home > depot 10:00-10:25, with | between two, but is %.60q", row.Text(columnEmptyRuns))
			return nil
		}
		place := func(name string) string {
			return c.name(row, columnEmptyRuns, strings.TrimSpace(name), "depot or place", c.terminals)
		}
		departure, arrival := spanOf(parts[3:])
		runs = append(runs, v1alpha1.EmptyRun{From: place(parts[1]), To: place(parts[2]), Departure: plan.Clock(departure), Arrival: plan.Clock(arrival)})
		text = text[len(parts[0]):]
	}
	return runs
}
