package plan

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan/spelling"
	"github.com/atoll-routing/atoll/internal/words"
)

// The sizes that the CRD allows, beside those of package problem.
const (
	maxIDLength   = 128
	maxNameLength = 256
	maxTimeLength = 32
	maxDepots     = 1000
	maxPrices     = 1000
	maxWindows    = 32
	maxSpeeds     = 32
)

// checker collects faults.
type checker struct {
	spec             *v1alpha1.ProblemSpec
	faults, warnings Faults
}

func (c *checker) fault(path, format string, args ...any) {
	c.faults = append(c.faults, NewFault(c.spec, path, fmt.Sprintf(format, args...)))
}

func (c *checker) warn(path, format string, args ...any) {
	c.warnings = append(c.warnings, NewFault(c.spec, path, fmt.Sprintf(format, args...)))
}

func item(path string, index int) string { return path + "[" + strconv.Itoa(index) + "]" }

func (c *checker) between(path string, value, low, high float64) bool {
	holds := value >= low && value <= high
	if !holds {
		c.fault(path, "must be between %s and %s, but is %s", words.Number(low), words.Number(high), words.Number(value))
	}
	return holds
}

func (c *checker) positive(path string, value, high float64) bool {
	if value <= 0 {
		c.fault(path, "must be above 0, but is %s", words.Number(value))
		return false
	}
	return c.notNegative(path, value, high)
}

func (c *checker) notNegative(path string, value, high float64) bool {
	switch {
	case value >= 0 && value <= high:
		return true
	case value < 0:
		c.fault(path, "must not be negative, but is %s", words.Number(value))
	default:
		c.fault(path, "must be at most %s, but is %s", words.Number(high), words.Number(value))
	}
	return false
}

// atLeast returns an optional whole number, or unset if there is none.
func (c *checker) atLeast(path string, value *int64, low, unset int64) int64 {
	if value == nil {
		return unset
	}
	if *value < low {
		c.fault(path, "must be at least %d, but is %d", low, *value)
	}
	return *value
}

// limit is atLeast for a count that means the same once it is huge.
func (c *checker) limit(path string, value *int64, low, unset int64) int {
	return int(min(c.atLeast(path, value, low, unset), math.MaxInt32))
}

func (c *checker) size(path string, size, low, high int) {
	switch {
	case size < low:
		c.fault(path, "must not be empty")
	case size > high:
		c.fault(path, "must have at most %d entries, but has %d", high, size)
	}
}

func (c *checker) length(path, text string, high int) {
	if length := utf8.RuneCountInString(text); length > high {
		c.fault(path, "must have at most %d characters, but has %d", high, length)
	}
}

func (c *checker) oneOf(path, value string, allowed ...string) {
	if !slices.Contains(allowed, value) {
		last := len(allowed) - 1
		c.fault(path, "must be %s or %s, but is %.40q", strings.Join(allowed[:last], ", "), allowed[last], value)
	}
}

// names holds the position of each name in a list.
type names struct {
	index map[string]int
	list  []string
}

// add reports the position of the name, if it is known already.
func (n *names) add(name string, position int) (first int, known bool) {
	if first, known = n.index[name]; known {
		return first, true
	}
	if n.index == nil {
		n.index = map[string]int{}
	}
	n.index[name], n.list = position, append(n.list, name)
	return position, false
}

// checkName reports whether a name is there at all.
func (c *checker) checkName(path, name string) bool {
	c.length(path, name, maxIDLength)
	isThere := strings.TrimSpace(name) != ""
	if !isThere {
		c.fault(path, "must not be empty")
	}
	return isThere
}

// declare checks the field that names the entry at a position of a list.
func (c *checker) declare(known *names, list string, position int, field, name string) {
	path := item(list, position) + "." + field
	if !c.checkName(path, name) {
		return
	}
	if first, taken := known.add(name, position); taken {
		c.fault(path, "duplicate %s %.*q; %s has it too", field, maxIDLength, name, item(list, first))
	}
}

// lookUpAll returns the positions of what a list refers to, sorted and without repeats.
func (c *checker) lookUpAll(known *names, path, kind string, list []string, most int) (positions []int) {
	c.size(path, len(list), 0, most)
	for i, name := range list {
		if position, found := c.lookUp(known, item(path, i), kind, name); found {
			positions = append(positions, position)
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}

// lookUp returns the position of what a field refers to.
func (c *checker) lookUp(known *names, path, kind, name string) (int, bool) {
	position, found := known.index[name]
	if !found {
		c.fault(path, "unknown %s %.*q%s", kind, maxIDLength, name, spelling.Hint(name, known.list))
	}
	return position, found
}
