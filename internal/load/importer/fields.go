package importer

import (
	"errors"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// field is what a column holds.
type field string

const (
	fieldID        field = "id"
	fieldName      field = "name"
	fieldLat       field = "lat"
	fieldLon       field = "lon"
	fieldLocation  field = "location"
	fieldDemand    field = "demand"
	fieldOpen      field = "open"
	fieldClose     field = "close"
	fieldWindows   field = "windows"
	fieldService   field = "service"
	fieldVehicles  field = "vehicleTypes"
	fieldZone      field = "zone"
	fieldMaxVisits field = "maxVisits"
	fieldIgnore    field = "ignore"
	// fieldStore is a header such as "Store", which is the name beside an id, and the id otherwise.
	fieldStore field = "store"

	fieldPriority field = "priority"
	// fieldRank is a priority that counts 1 as the highest.
	fieldRank           field = "rank"
	fieldSkipCost       field = "skipCost"
	fieldMinDelivery    field = "minDelivery"
	fieldServicePerUnit field = "servicePerUnit"

	fieldPickup   field = "pickup"
	fieldSite     field = "site"
	fieldDocks    field = "docks"
	fieldCategory field = "category"
	fieldReadyAt  field = "readyAt"
	fieldWhole    field = "whole"
	fieldExcluded field = "excludedVehicleTypes"

	fieldAddress    field = "address"
	fieldPhone      field = "phone"
	fieldNotes      field = "notes"
	fieldReferences field = "references"

	fieldDate   field = "date"
	fieldStatus field = "status"
	fieldUnit   field = "unit"
	// fieldDirection says whether a row's quantity is delivered or picked up.
	fieldDirection      field = "direction"
	fieldAreas          field = "areas"
	fieldLate           field = "late"
	fieldLatePerHour    field = "latePerHour"
	fieldFinishInWindow field = "finishInWindow"
	fieldExtraVisitCost field = "extraVisitCost"
	fieldPosition       field = "position"
	fieldPlates         field = "vehicles"
	fieldDepots         field = "depots"
	fieldTogether       field = "together"
	fieldFrom           field = "from"

	// fieldRow is the number of a row, which stands in for its id if not even its location can.
	fieldRow field = "row"
)

func isWindow(f field) bool { return f == fieldOpen || f == fieldClose || f == fieldWindows }

// takesMany reports whether all the columns of a field are read. Otherwise two are a fault.
func (f field) takesMany() bool {
	return isWindow(f) || slices.Contains([]field{fieldAddress, fieldPhone, fieldNotes, fieldReferences, fieldStatus, fieldAreas}, f)
}

// isLabel reports whether a field is free text, which no remark in its header can turn into another.
func (f field) isLabel() bool {
	return slices.Contains([]field{fieldID, fieldName, fieldStore, fieldSite, fieldAddress, fieldPhone, fieldNotes, fieldReferences}, f)
}

// loadPrefix makes a field of a load's name.
const loadPrefix = "loads."

func loadField(name string) field { return field(loadPrefix + name) }

// load returns the name of the load that a field holds, or "".
func (f field) load() string {
	if name, isLoad := strings.CutPrefix(string(f), loadPrefix); isLoad {
		return name
	}
	return ""
}

var (
	basicFields = []string{
		"id", "name", "lat", "lon", "location", "demand", "open", "close", "windows", "service",
		"vehicleTypes", "zone", "maxVisits", "ignore",
	}
	extraFields = []string{"priority", "rank", "skipCost", "minDelivery", "servicePerUnit", loadPrefix + "NAME"}
	orderFields = []string{
		"pickup", "site", "docks", "category", "readyAt", "excludedVehicleTypes", "address", "phone", "notes", "references",
		"date", "status", "unit", "direction", "whole",
	}
	// ruleFields are common headers too, so they count as fields only before the equals sign.
	ruleFields = []string{"areas", "late", "latePerHour", "finishInWindow", "extraVisitCost", "position", "vehicles", "depots", "together", "from"}
	// Fields are the names by which a column can be mapped.
	Fields = slices.Concat(basicFields, extraFields, orderFields, ruleFields)
)

// ParseColumn reads FIELD=HEADER. It takes the field on either side, since both orders come naturally.
func ParseColumn(text string) (v1alpha1.Column, error) {
	// In site=Location only the left side is spelt as a field is.
	before, after, _ := strings.Cut(text, "=")
	isReversed := slices.Contains(Fields, after) && !slices.Contains(ruleFields, after)
	if slices.Contains(slices.Concat(orderFields, ruleFields), before) && after != "" && !isReversed {
		return v1alpha1.Column{Field: before, Header: after}, nil
	}
	return parseColumn(text, Fields, basicFields, extraFields, orderFields)
}

// parseColumn prefers an earlier group: in Priority=ignore both sides are fields, and the rarer one
// is the likelier header.
func parseColumn(text string, all []string, groups ...[]string) (v1alpha1.Column, error) {
	before, after, _ := strings.Cut(text, "=")
	for _, fields := range groups {
		for _, sides := range [][2]string{{before, after}, {after, before}} {
			if name, found := findField(fields, strings.TrimSpace(sides[0])); found && sides[1] != "" {
				return v1alpha1.Column{Field: name, Header: sides[1]}, nil
			}
		}
	}
	last := len(all) - 1
	return v1alpha1.Column{}, errors.New("must be FIELD=HEADER, where FIELD is " + strings.Join(all[:last], ", ") + " or " + all[last])
}

func findField(fields []string, text string) (string, bool) {
	for _, name := range fields {
		if field(name).load() == "" {
			if strings.EqualFold(name, text) {
				return name, true
			}
		} else if n := len(loadPrefix); len(text) > n && strings.EqualFold(text[:n], loadPrefix) {
			return loadPrefix + text[n:], true
		}
	}
	return "", false
}
