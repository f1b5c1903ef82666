package whatif

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// maxVariants bounds those of one study, beside the day as it is.
const maxVariants = 50

// Variant is a named list of changes to a day.
type Variant struct {
	Name    string
	changes []change
}

var (
	namedChanges = regexp.MustCompile(`(?s)^([^=\[]*):(.*)$`)
	sweepForm    = regexp.MustCompile(`^(.+)=(\d{1,6})\.\.(\d{1,6})(?:/([1-9]\d{0,5}))?$`)
)

// ParseVariant reads "NAME: CHANGE; CHANGE". With no name, the changes are their own.
func ParseVariant(text string) (Variant, error) {
	v := Variant{Name: strings.TrimSpace(text)}
	if match := namedChanges.FindStringSubmatch(text); match != nil {
		v.Name, text = strings.TrimSpace(match[1]), match[2]
	}
	for part := range strings.SplitSeq(text, ";") {
		if part = strings.TrimSpace(part); part == "" {
			continue
		}
		c, err := parseChange(part)
		if err != nil {
			return v, err
		}
		v.changes = append(v.changes, c)
	}
	if v.Name == "" || len(v.changes) == 0 {
		return v, errors.New(`must be a name and changes, such as "two fewer: vehicleTypes[truck].vehicles-=2"`)
	}
	return v, nil
}

// ParseSweep reads "truck=8..14", or "truck=10..40/5" for steps of five. It gives a variant for each number of vehicles.
func ParseSweep(text string) (variants []Variant, err error) {
	match := sweepForm.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return nil, errors.New("must be a vehicle type and a range, such as truck=8..14, or truck=10..40/5 for steps of five")
	}
	from, _ := strconv.Atoi(match[2])
	to, _ := strconv.Atoi(match[3])
	step, _ := strconv.Atoi(match[4])
	from, to, step = min(from, to), max(from, to), max(step, 1)
	if (to-from)/step >= maxVariants {
		return nil, fmt.Errorf("must have at most %d steps", maxVariants)
	}
	for n := from; n <= to; n += step {
		name := fmt.Sprintf("%d of %s", n, match[1])
		variants = append(variants, Variant{name, []change{{
			text: text, path: []segment{{"vehicleTypes", match[1]}, {field: fleetSize}}, operator: "=", value: strconv.Itoa(n),
		}}})
	}
	return variants, nil
}
