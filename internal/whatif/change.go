package whatif

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// change sets, adds to or multiplies every field that a path leads to.
type change struct {
	text            string
	path            []segment
	operator, value string
}

// segment is a field. Of a list, it means the item with an id or a name, or else all.
type segment struct{ field, item string }

// fleetSize is the field of a sweep. It is a type's vehicles, or its count if it says nothing of those.
const fleetSize = "#"

var (
	segmentForm = regexp.MustCompile(`(\w+)(?:\[([^\]]+)\])?`)
	changeForm  = regexp.MustCompile(`(?s)^(?:spec\.)?(\w+(?:\[[^\]]+\])?(?:\.\w+(?:\[[^\]]+\])?)*)\s*([-+*]?=)\s*(.+)$`)
)

func parseChange(text string) (change, error) {
	match := changeForm.FindStringSubmatch(text)
	if match == nil {
		return change{}, fmt.Errorf("%.100q is no change such as vehicleTypes[truck].maxShift=12h or stops.windows.end+=1h", text)
	}
	c := change{text: text, operator: match[2], value: match[3]}
	for _, s := range segmentForm.FindAllStringSubmatch(match[1], -1) {
		c.path = append(c.path, segment{s[1], strings.TrimPrefix(s[2], "*")})
	}
	return c, nil
}

// Of returns a spec under the variant's changes, and leaves the one given as it is.
func (v Variant) Of(spec v1alpha1.ProblemSpec) (_ v1alpha1.ProblemSpec, err error) {
	for _, c := range v.changes {
		if c.path[0].field == "stops" {
			// A stop's value may be a default, or that of a late order.
			spec, _, _ = plan.Amended(spec)
			if c.operator != "=" {
				spec.Stops = plan.StopsWithDefaults(&spec)
			}
		}
		if spec, err = c.apply(spec); err != nil {
			return spec, fmt.Errorf("%.100s: %w", c.text, err)
		}
	}
	return spec, nil
}

func (c change) apply(spec v1alpha1.ProblemSpec) (changed v1alpha1.ProblemSpec, err error) {
	if len(c.path) == 2 && c.path[0].field == "vehicleTypes" && (c.path[1].field == fleetSize || c.path[1].field == "vehicles" && c.value != "null") {
		return c.resize(spec)
	}
	// The matrices are most of a large plan, and no change is made to them.
	var roads v1alpha1.Travel
	if spec.Travel != nil {
		roads, spec.Travel = *spec.Travel, new(*spec.Travel)
		spec.Travel.Matrix, spec.Travel.Matrices = nil, nil
	}
	isOfRoads := func(s segment) bool {
		return slices.Contains([]string{"location", "detourFactor", "speeds", "matrix", "matrices"}, s.field)
	}
	if roads.Matrix != nil && slices.ContainsFunc(c.path, isOfRoads) {
		return spec, errors.New("would change no leg, since the plan has a matrix")
	}
	var tree map[string]any
	if err := convert(spec, &tree); err != nil {
		return spec, err
	}
	e := &editor{change: c}
	if err := e.edit(tree, c.path); err != nil {
		return spec, err
	}
	if e.edits == 0 {
		return spec, errors.New("the plan has no such field to change")
	}
	if err := convert(tree, &changed); err != nil {
		return spec, errors.New(strings.TrimPrefix(err.Error(), "json: "))
	}
	if changed.Travel != nil {
		changed.Travel.Matrix, changed.Travel.Matrices = roads.Matrix, roads.Matrices
	}
	return changed, nil
}

func convert[From, To any](from From, to *To) error {
	data, err := json.Marshal(from)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(to)
}

// resize changes the number of a type's vehicles, whether it counts or lists them.
func (c change) resize(spec v1alpha1.ProblemSpec) (v1alpha1.ProblemSpec, error) {
	spec.VehicleTypes, spec.Vehicles = slices.Clone(spec.VehicleTypes), slices.Clone(spec.Vehicles)
	e := &editor{change: c}
	for i, t := range spec.VehicleTypes {
		listed := len(slices.DeleteFunc(slices.Clone(spec.Vehicles), func(v v1alpha1.Vehicle) bool { return v.Type != t.Name }))
		if t.Vehicles != nil && listed == 0 {
			listed = int(*t.Vehicles)
		}
		if name := c.path[0].item; name != "" && name != t.Name || listed == 0 && c.operator != "=" {
			continue
		}
		number, err := e.number("vehicles", float64(listed))
		if err != nil || number < 0 || number > problem.MaxVehicles || number != math.Trunc(number) {
			return spec, fmt.Errorf("must leave %q a whole number of vehicles from 0 to %d", t.Name, problem.MaxVehicles)
		}
		if e.edits++; listed == 0 && t.Count != nil && c.path[1].field == fleetSize {
			spec.VehicleTypes[i].Count = new(int64(number))
		} else {
			advice.SetVehicles(&spec, i, int(number))
		}
	}
	if e.edits == 0 {
		return spec, errors.New("the plan has no such vehicle type, or that has no number of vehicles to start from")
	}
	return spec, nil
}

// editor applies a change to a spec's JSON.
type editor struct {
	change
	edits int
	// carry is what rounding has taken from the whole numbers so far.
	carry float64
}

func (e *editor) edit(object map[string]any, path []segment) (err error) {
	at, isLast := path[0], len(path) == 1
	value := object[at.field]
	if isLast && at.item == "" {
		if value == nil && e.operator != "=" && !strings.HasPrefix(e.value, "{") {
			return nil
		}
		object[at.field], err = e.changed(at.field, value)
		return err
	}
	list, isList := value.([]any)
	if !isList {
		if value == nil && e.operator == "=" && at.item == "" && !strings.HasSuffix(at.field, "s") || value == nil && at.field == "stopDefaults" {
			value = map[string]any{}
			object[at.field] = value
		}
		list = []any{value}
	}
	for i, item := range list {
		fields, isObject := item.(map[string]any)
		switch {
		case !isObject || at.item != "" && fields["id"] != at.item && fields["name"] != at.item:
		case isLast:
			list[i], err = e.changed(at.field, item)
		default:
			err = e.edit(fields, path[1:])
		}
		if err != nil {
			return err
		}
	}
	if isList {
		object[at.field] = slices.DeleteFunc(list, func(item any) bool { return item == nil })
	}
	return nil
}

func (e *editor) changed(field string, old any) (value any, err error) {
	e.edits++
	list, isList := old.([]any)
	switch number, isNumber := old.(float64); {
	case e.operator == "=":
		err = yaml.Unmarshal([]byte(e.value), &value)
		return value, err
	case e.operator == "+=" && (isList || old == nil):
		err = yaml.Unmarshal([]byte(e.value), &value)
		return append(list, value), err
	case isNumber:
		return e.number(field, number)
	}
	text, _ := old.(string)
	if seconds, isClock := plan.ParseClock(v1alpha1.ClockTime(text)); isClock && e.operator != "*=" {
		moved, err := e.seconds(float64(seconds))
		return words.ShortClock(moved), err
	}
	if length, isDuration := plan.ParseDuration(v1alpha1.Duration(text)); isDuration {
		changed, err := e.seconds(length.Seconds())
		return words.Duration(changed), err
	}
	return nil, fmt.Errorf("%s cannot take %s; give it a value with =", field, e.operator)
}

func (e *editor) seconds(old float64) (int64, error) {
	by, err := strconv.ParseFloat(e.value, 64)
	if e.operator != "*=" {
		var length time.Duration
		length, err = time.ParseDuration(e.value)
		by = length.Seconds()
	}
	if err != nil {
		return 0, errors.New("a time takes += or -= with a duration such as 30m, and a duration also *= with a number")
	}
	return int64(min(max(math.Round(e.combine(old, by)), 0), problem.Never)), nil
}

// number keeps a whole quantity or count whole when it multiplies, and their total right.
func (e *editor) number(field string, old float64) (float64, error) {
	by, err := strconv.ParseFloat(e.value, 64)
	if err != nil {
		return 0, fmt.Errorf("%s is a number, and %.40q is none", field, e.value)
	}
	exact := e.combine(old, by)
	if e.operator != "*=" || old != math.Trunc(old) || !slices.Contains([]string{"demand", "pickup", "vehicles", "count", "docks"}, field) {
		return math.Round(exact*1000) / 1000, nil
	}
	whole := max(math.Round(exact+e.carry), 0)
	e.carry += exact - whole
	return whole, nil
}

func (c change) combine(old, by float64) float64 {
	switch c.operator {
	case "+=":
		return old + by
	case "-=":
		return old - by
	case "*=":
		return old * by
	}
	return by
}
