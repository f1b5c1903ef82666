package plan

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// Fault is one thing wrong with a plan.
type Fault struct {
	// Path is the field, such as spec.stops[3].demand.
	Path string
	// Owner is what the field belongs to, such as `stop "0042"`. It may be empty.
	Owner   string
	Message string
}

// NewFault returns a fault that names the stop, depot or vehicle type to which the path leads.
func NewFault(spec *v1alpha1.ProblemSpec, path, message string) Fault {
	return Fault{Path: path, Owner: owner(spec, path), Message: message}
}

func (f Fault) String() string {
	if f.Owner == "" {
		return f.Path + ": " + f.Message
	}
	return f.Path + " (" + f.Owner + "): " + f.Message
}

// Faults is an error of one line for each fault.
type Faults []Fault //nolint:errname // A list, named for what it holds.

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}

// The room that a result has for warnings.
const (
	maxLines      = 50
	maxLineLength = 1024
)

// Lines words as many faults as a result holds.
func (f Faults) Lines() (lines []string) {
	for i, fault := range f {
		if more := len(f) - i; i == maxLines-1 && more > 1 {
			return append(lines, fmt.Sprintf("and %d more", more))
		}
		lines = append(lines, fmt.Sprintf("%.*s", maxLineLength, fault))
	}
	return lines
}

var ownedPath = regexp.MustCompile(`^spec\.(depots|vehicleTypes|vehicles|places|stops|travel\.matri(?:x|ces\[\d+\])\.\w+)\[(\d+)\]`)

func owner(spec *v1alpha1.ProblemSpec, path string) string {
	match := ownedPath.FindStringSubmatch(path)
	if match == nil {
		return ""
	}
	list := match[1]
	i, _ := strconv.Atoi(match[2])
	if strings.HasPrefix(list, "travel") {
		list = "depots"
		if i >= len(spec.Depots) {
			list, i = "stops", i-len(spec.Depots)
		}
		if list == "stops" && i >= len(spec.Stops) {
			list, i = "places", i-len(spec.Stops)
		}
	}
	var kind, name string
	switch {
	case list == "depots" && i < len(spec.Depots):
		kind, name = "depot", spec.Depots[i].ID
	case list == "vehicleTypes" && i < len(spec.VehicleTypes):
		kind, name = "vehicle type", spec.VehicleTypes[i].Name
	case list == "vehicles" && i < len(spec.Vehicles):
		kind, name = "vehicle", spec.Vehicles[i].ID
	case list == "places" && i < len(spec.Places):
		kind, name = "place", spec.Places[i].ID
	case list == "stops" && i < len(spec.Stops):
		kind, name = "stop", spec.Stops[i].ID
	}
	if name == "" {
		return ""
	}
	return fmt.Sprintf("%s %.*q", kind, maxIDLength, name)
}
