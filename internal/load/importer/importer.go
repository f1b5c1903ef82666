// Package importer turns a store list and a day's orders, as people save them, into a plan's stops.
// Whatever it leaves out or has to assume is a warning, and what reads two ways is a fault.
//
// A file becomes a table, whose columns get their fields by header (headers.go, remarks.go) or by
// header and content together (guesses.go). Its rows for other days are dropped (days.go), and the
// rest become entries (entries.go) in a ledger (ledger.go), which adds them up to stops and their
// orders. Other kinds of table can be read in the same way through a Schema.
package importer

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// File is a CSV file or an xlsx workbook, which may be gzipped.
type File struct {
	// Name is what messages call the file.
	Name   string
	Data   []byte
	Format v1alpha1.TableFormat
}

// Sheets are all the tables of a day. Any of them may be nil.
type Sheets struct {
	Stops, Orders, Vehicles, Events *File
}

// All reads the stops and orders, which may name vehicles, after those, and then adds the events.
func (read Reading) All(spec *v1alpha1.ProblemSpec, sheets Sheets, maxBytes int64) *Result {
	var trucks *truckList
	if sheets.Vehicles != nil {
		trucks = readTrucks(spec, sheets.Vehicles, maxBytes)
	}
	r := read(spec, sheets.Stops, sheets.Orders, maxBytes)
	var events *listing
	if sheets.Events != nil {
		events = readEvents(spec, sheets.Events, maxBytes)
	}
	if trucks != nil {
		r.VehiclesUnknown = trucks.table == nil
		r.Faults = append(r.Faults, r.Locate(trucks.leaveOut(spec))...)
		r.add(trucks.listing)
	}
	if events != nil {
		r.add(events)
	}
	return r
}

func (r *Result) add(l *listing) {
	warnings, faults := l.findings()
	r.Warnings, r.Faults, r.listings = append(r.Warnings, warnings...), append(r.Faults, faults...), append(r.listings, l)
}

// Result is what came of an import.
type Result struct {
	Warnings, Faults plan.Faults
	// StopsUnknown is set if the table of stops could not be read at all.
	StopsUnknown bool
	// VehiclesUnknown says the same of the table of vehicles.
	VehiclesUnknown bool

	report   *report
	spec     *v1alpha1.ProblemSpec
	fleet    fleetNames
	maxBytes int64
	// Each table is nil unless there is one that could be read.
	stops, orders *table
	// list is the ledger of the table of stops, and book the last that was closed. Either may be nil.
	list, book *ledger
	// kinds holds the rows of a store list that repeats a store for each category.
	kinds map[storeKind]entry
	// listings are those of the vehicles and the events.
	listings []*listing
}

// Import replaces a spec's stops with those of one file, and their demands, loads and orders with
// those of another. Either file may be nil. Neither may hold more than maxBytes after decompression.
// The spec takes the date and the unit of the orders, unless it has its own.
func Import(spec *v1alpha1.ProblemSpec, stops, orders *File, maxBytes int64) *Result {
	return importAs(func(p purpose) purpose { return p }, spec, stops, orders, maxBytes)
}

func importAs(adapt func(purpose) purpose, spec *v1alpha1.ProblemSpec, stops, orders *File, maxBytes int64) *Result {
	r := &Result{report: newReport(), spec: spec, fleet: newFleetNames(spec), maxBytes: maxBytes}
	var tables []*table
	if stops != nil {
		p := stopsTable
		if orders != nil {
			p = storesTable
		}
		spec.Stops, r.stops = nil, r.open(stops, adapt(p))
		tables, r.StopsUnknown = append(tables, r.stops), r.stops == nil
	}
	if orders != nil {
		r.orders = r.open(orders, adapt(ordersTable))
		tables = append(tables, r.orders)
	}
	if !slices.Contains(tables, nil) {
		r.report.checkColumnsExist(tables)
	}
	tables = slices.DeleteFunc(tables, func(t *table) bool { return t == nil })
	shareRanks(tables)
	if r.stops != nil {
		r.readStops()
	}
	if r.orders != nil && !r.StopsUnknown {
		r.readOrders()
	}
	if r.book != nil {
		r.book.group(spec)
	}
	for _, t := range tables {
		t.finish()
	}
	r.Warnings, r.Faults = r.report.warnings.list(), r.report.faults.list()
	return r
}

// open returns nil, after a fault, if a file has no table that serves the purpose.
func (r *Result) open(file *File, p purpose) *table {
	t := r.report.open(file, p, r.maxBytes)
	if t == nil {
		return nil
	}
	before := r.report.faults.count
	t.fleet = &r.fleet
	t.findSpanishDates()
	t.findExtras()
	t.findLoads(r.fleet.limits)
	t.findBothEnds(r.storeNames)
	t.guessColumns()
	t.findID(r.stops)
	t.findNumber()
	t.findOrigin(r.storeNames)
	t.findRules()
	t.checkHeader(t.lackingStopColumns()...)
	if t.checkUnreadTimes(); r.report.faults.count > before {
		return nil
	}
	t.keepData()
	t.findPriority()
	return t
}
