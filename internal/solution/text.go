package solution

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/solver/problem"
)

func clockText(seconds int64) string { return strings.TrimSuffix(asClock(seconds), ":00") }

func numberText(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func kmText(metres int64) string { return numberText(float64(metres) / 1000) }

func countText(count int64, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}

func placeText(p *problem.Problem, place int) string {
	if place < len(p.Depots) {
		return "depot " + p.Depots[place].ID
	}
	return "stop " + p.Stops[place-len(p.Depots)].ID
}

func durationText(seconds int64) string {
	var text strings.Builder
	for i, part := range [...]int64{seconds / 3600, seconds / 60 % 60, seconds % 60} {
		if part > 0 {
			fmt.Fprintf(&text, "%d%c", part, "hms"[i])
		}
	}
	return cmp.Or(text.String(), "0s")
}

func listText(items []string) string {
	const shown = 4
	if len(items) > shown+1 {
		items = append(items[:shown:shown], fmt.Sprintf("%d other types", len(items)-shown))
	}
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " or " + items[last]
}
