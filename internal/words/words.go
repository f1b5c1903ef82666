// Package words writes figures into sentences, as a plan's author would.
package words

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Number writes a figure with no needless digit.
func Number(value float64) string {
	if size := math.Abs(value); size >= 1e21 || size < 1e-9 {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Km writes metres as kilometres, with no unit.
func Km(metres int64) string { return Number(float64(metres) / 1000) }

// Clock writes seconds from midnight as HH:MM:SS.
func Clock[Seconds ~int32 | ~int64](seconds Seconds) string {
	if seconds < 0 {
		return "-" + Clock(-int64(seconds))
	}
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// ShortClock is Clock without the seconds of a whole minute.
func ShortClock[Seconds ~int32 | ~int64](seconds Seconds) string {
	return strings.TrimSuffix(Clock(seconds), ":00")
}

// Duration writes seconds as 1h30m.
func Duration[Seconds ~int32 | ~int64](seconds Seconds) string {
	var text strings.Builder
	for i, part := range [...]Seconds{seconds / 3600, seconds / 60 % 60, seconds % 60} {
		if part > 0 {
			fmt.Fprintf(&text, "%d%c", part, "hms"[i])
		}
	}
	return cmp.Or(text.String(), "0s")
}
