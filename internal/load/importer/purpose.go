package importer

import (
	"regexp"
	"slices"
)

// purpose is what a table is read for.
type purpose struct {
	// rows names what the rows are, and maxRows bounds them.
	rows    string
	maxRows int
	// fields are those that are read beside any loads, of which the needed ones must be there.
	fields, needed []field
	meanings       []headerMeaning
	// mappable are the fields that the user may name, whether this table has a use for them or not.
	mappable []string
	// takesOrders is set if the table gives the demands.
	takesOrders bool
	// literal is set if nothing is guessed or put right.
	literal bool
	// earlier is set for the reading of a release in which stops listed no orders.
	earlier bool
	// For a Schema, likes holds the field of a store list that each field is like, and clocks the
	// fields that are times of day.
	likes, clocks []field
	// row is what one row of a listing is, such as "vehicle". title matches the name of its sheet, or
	// a header that only it has.
	row   string
	title *regexp.Regexp
}

// like returns the field of a store list whose remarks a field's header can have.
func (p purpose) like(f field) field {
	if i := slices.Index(p.fields, f); p.likes != nil && i >= 0 && p.likes[i] != "" {
		return p.likes[i]
	}
	return f
}

const maxRows = 200_000

var (
	sharedFields = []field{
		fieldID, fieldName, fieldDemand, fieldOpen, fieldClose, fieldWindows, fieldPriority, fieldRank, fieldSkipCost,
		fieldPickup, fieldSite, fieldDocks, fieldCategory, fieldReadyAt, fieldAddress, fieldPhone, fieldNotes,
		fieldAreas, fieldLate, fieldLatePerHour, fieldFinishInWindow, fieldExtraVisitCost, fieldPosition, fieldPlates, fieldDepots,
	}
	storeFields = []field{
		fieldLat, fieldLon, fieldLocation, fieldService, fieldVehicles, fieldExcluded, fieldZone, fieldMaxVisits,
		fieldMinDelivery, fieldServicePerUnit,
	}
	lineFields = []field{fieldDate, fieldStatus, fieldUnit, fieldDirection, fieldWhole, fieldFrom, fieldTogether}

	// stopsTable holds stores with their orders, and storesTable goes with an ordersTable.
	stopsTable = purpose{
		rows: "stops", maxRows: maxRows, meanings: meanings, mappable: Fields, takesOrders: true,
		needed: []field{fieldID}, fields: slices.Concat(sharedFields, storeFields, lineFields, []field{fieldReferences}),
	}
	storesTable = purpose{
		rows: "stops", maxRows: maxRows, meanings: meanings, mappable: Fields,
		needed: []field{fieldID}, fields: slices.Concat(sharedFields, storeFields),
	}
	ordersTable = purpose{
		rows: "order lines", maxRows: maxRows, meanings: meanings, mappable: Fields, takesOrders: true,
		needed: []field{fieldID, fieldDemand}, fields: slices.Concat(sharedFields, lineFields, []field{fieldReferences}),
	}
)
