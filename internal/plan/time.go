package plan

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	secondsPerDay = 24 * 3600
	maxHours      = 9999
)

var (
	clockPattern    = regexp.MustCompile(`^(\d{1,6}):([0-5]\d)(?::([0-5]\d))?$`)
	durationPattern = regexp.MustCompile(`^([0-9]*[.]?[0-9]+(h|m|s|ms))+$`)
)

// Clock writes seconds from midnight as HH:MM:SS.
func Clock(seconds problem.Seconds) v1alpha1.ClockTime {
	return v1alpha1.ClockTime(words.Clock(seconds))
}

// ParseDuration reports false for anything but a duration of zero or more, with units.
func ParseDuration(text v1alpha1.Duration) (time.Duration, bool) {
	duration, err := time.ParseDuration(string(text))
	return duration, err == nil && len(text) <= maxTimeLength && durationPattern.MatchString(string(text))
}

// seconds returns an optional duration of at least low seconds, or 0.
func (c *checker) seconds(path string, text v1alpha1.Duration, low int32) problem.Seconds {
	if text == "" {
		return 0
	}
	duration, ok := ParseDuration(text)
	seconds := int64(duration.Round(time.Second) / time.Second)
	switch {
	case !ok:
		c.fault(path, "must be a duration such as 40m or 1h30m, but is %.40q", text)
	case seconds < int64(low):
		c.fault(path, "must be at least %ds, but is %q", low, text)
	case seconds > problem.Never:
		c.fault(path, "must be at most %dh, but is %q", problem.Never/3600, text)
	default:
		return problem.Seconds(seconds)
	}
	return 0
}

// requiredSeconds is seconds for a duration that must be there, and above zero.
func (c *checker) requiredSeconds(path string, text v1alpha1.Duration) problem.Seconds {
	if text == "" {
		c.fault(path, "is missing; give a duration such as 45m")
	}
	return c.seconds(path, text, 1)
}

// period writes a window for a message.
func period(w problem.Window) string {
	if w.End >= problem.Never {
		return "from " + string(Clock(w.Start))
	}
	return fmt.Sprintf("from %s to %s", Clock(w.Start), Clock(w.End))
}

// parseMoment reads any time that Clock writes.
func parseMoment(text v1alpha1.ClockTime) (problem.Seconds, bool) {
	match := clockPattern.FindStringSubmatch(string(text))
	if match == nil {
		return 0, false
	}
	var seconds int64
	for _, part := range match[1:] {
		value, _ := strconv.ParseInt(part, 10, 32)
		seconds = seconds*60 + value
	}
	return problem.Seconds(min(seconds, problem.Never)), seconds <= problem.Never
}

// moment reads a time of a route, which may be later than any that a spec can give.
func (c *checker) moment(path string, text v1alpha1.ClockTime) problem.Seconds {
	seconds, ok := parseMoment(text)
	if !ok {
		c.fault(path, `must be a time such as "7:30" or "07:30:00", but is %.40q`, text)
	}
	return seconds
}

func (c *checker) clock(path string, text v1alpha1.ClockTime, unset problem.Seconds) problem.Seconds {
	if text == "" {
		return unset
	}
	seconds, ok := parseMoment(text)
	if !ok || seconds >= (maxHours+1)*3600 {
		c.fault(path, `must be a time such as "7:30" or "07:30:00", up to %d hours, but is %.40q`, maxHours, text)
		return unset
	}
	return seconds
}

func (c *checker) window(path string, w v1alpha1.Window) problem.Window {
	window := problem.Window{Start: c.clock(path+".start", w.Start, 0), End: c.clock(path+".end", w.End, problem.Never)}
	if window.End < window.Start {
		window.End += secondsPerDay
	}
	if window.End < window.Start {
		c.fault(path+".end", "%q is before the start, %q, even on the next day", w.End, w.Start)
	}
	return window
}

// windows sorts a stop's windows and joins those that overlap.
func (c *checker) windows(path string, list []v1alpha1.Window) []problem.Window {
	c.size(path, len(list), 0, maxWindows)
	var windows, joined []problem.Window
	for i, w := range list {
		windows = append(windows, c.window(item(path, i), w))
	}
	slices.SortFunc(windows, func(a, b problem.Window) int { return cmp.Compare(a.Start, b.Start) })
	for _, w := range windows {
		if last := len(joined) - 1; last >= 0 && w.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, w.End)
		} else {
			joined = append(joined, w)
		}
	}
	return joined
}

// ParseClock reads a time of a spec or of a route, such as 7:30 or 07:30:00, as seconds from midnight.
func ParseClock(text v1alpha1.ClockTime) (problem.Seconds, bool) { return parseMoment(text) }
