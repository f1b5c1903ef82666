package importer

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// storeList gathers the rows of each store.
type storeList struct {
	*ledger
	// byID holds the stores that are written with one id, which lie at different places.
	byID    map[string][]*account
	byPlace map[storePlace]*account
	repeats repeatFinder
	// silent reads the rows that are left out.
	silent *table
}

type storePlace struct {
	id string
	at v1alpha1.Location
}

func newStoreList(t *table) *storeList {
	return &storeList{
		ledger: &ledger{table: t}, byID: map[string][]*account{}, byPlace: map[storePlace]*account{}, repeats: newRepeatFinder(t), silent: t.quiet(),
	}
}

func (s *storeList) read(l line) {
	stop, leftOut := l.store(), l.isLeftOut()
	reader := l
	if leftOut {
		reader.table = s.silent
	}
	e := reader.ownTerms()
	e.leftOut, e.vehicleTypes = leftOut, l.vehicleTypes()
	if e.vehicleTypes == nil && l.text(fieldVehicles) != "" && !l.purpose.earlier {
		// A row that says "all" differs from one that says nothing.
		e.vehicleTypes = []string{}
	}
	a, repeated := s.find(&stop, e)
	if repeated {
		l.mergeStore(&a.stop, &stop, a.row)
	}
	reader.addRules(&a.rules)
	var demand float64
	if l.countsRows() {
		demand = 1
	} else if l.purpose.takesOrders {
		demand, _ = reader.amount(l.column(fieldDemand))
	}
	if repeated && e.number == "" && e.terms == a.entries[0].terms {
		reader.note(l.row.Number, noColumn, "is taken for a further order of stop %.40q, which row %d has too; if it is a copy, delete it", stop.ID, a.row)
	}
	if s.repeats.check(reader); demand > 0 {
		reader.noteDepot(&stop)
	}
	pickup, _ := reader.amount(l.column(fieldPickup))
	entries := reader.withAmounts(e, demand, pickup, !repeated)
	// A row with no quantity may head the orders of its store. An order that was set to 0 does not.
	heads := demand+pickup == 0 && (e.number+e.category == "" || l.purpose.earlier) && !slices.ContainsFunc(a.entries, entry.isPlanned)
	if !leftOut && (heads || !l.purpose.takesOrders) {
		a.takeUrgency(&entries[0])
	}
	a.entries = append(a.entries, entries...)
}

// takeUrgency gives a store the priority and the skip cost of a row that is no order. Of several, the
// highest counts.
func (a *account) takeUrgency(e *entry) {
	if e.priority != nil && (len(a.entries) == 0 || *e.priority > a.stop.Priority) {
		a.stop.Priority = *e.priority
	}
	if e.skipCost != nil && (a.stop.SkipCost == nil || *e.skipCost > *a.stop.SkipCost) {
		a.stop.SkipCost = e.skipCost
	}
	e.priority, e.skipCost = nil, nil
}

// find returns the store that an earlier row began, or begins one. Beside a table of orders, a store
// may have a row for each category; the plan's check reports any other that is repeated.
func (s *storeList) find(stop *v1alpha1.Stop, e entry) (a *account, repeated bool) {
	place := storePlace{id: stop.ID}
	if stop.Location != nil {
		place.at = *stop.Location
	}
	a = s.byPlace[place]
	if twins := s.byID[stop.ID]; a == nil && len(twins) > 0 && stop.Location == nil && s.idSource != fieldName {
		a = twins[0]
	}
	if a != nil && stop.ID != "" && (s.purpose.takesOrders || !slices.ContainsFunc(a.entries, func(other entry) bool { return other.category == e.category })) {
		return a, true
	}
	a = &account{stop: *stop, row: e.row}
	if s.byPlace[place] == nil {
		s.byID[stop.ID], s.byPlace[place] = append(s.byID[stop.ID], a), a
	}
	s.accounts = append(s.accounts, a)
	return a, false
}

// nameTwins adds its location to an id that stands at several places, if that is only a name, or a
// customer with several orders. Otherwise the plan's check reports it.
func (s *storeList) nameTwins() {
	if s.idSource != fieldName && (!s.holdsOrders() || !s.has(fieldReferences) || s.idSource == fieldReferences && !s.givesPickups()) {
		return
	}
	taken := map[string]bool{}
	for id := range s.byID {
		taken[id] = true
	}
	for _, a := range s.accounts {
		switch id, twins := a.stop.ID, s.byID[a.stop.ID]; {
		case id == "" || len(twins) == 1:
		case s.purpose.earlier && a != twins[0]:
			a.stop.ID = nextFree(id, taken)
		case !s.purpose.earlier && a.stop.Location != nil:
			at := "@" + placeID(a.stop.Location)
			a.stop.ID = cut(id, maxLabel-len(at)) + at
			s.note(a.row, noColumn, "has %.40q, which stands at another place too, so it is stop %.80q", id, a.stop.ID)
		}
	}
}

func placeID(at *v1alpha1.Location) string { return decimal(at.Lat) + "," + decimal(at.Lon) }

// partByVehicles gives each store the vehicle types of its rows. An order has none of its own, so
// rows that differ in them become stops of one site.
func (s *storeList) partByVehicles() {
	var accounts []*account
	for _, a := range s.accounts {
		byTypes := map[string][]entry{}
		for _, e := range a.entries {
			key := strings.Join(slices.Sorted(slices.Values(e.vehicleTypes)), "-")
			if e.vehicleTypes != nil {
				key = cmp.Or(key, "all")
			}
			byTypes[key] = append(byTypes[key], e)
		}
		unsaid := byTypes[""]
		if delete(byTypes, ""); len(byTypes) > 1 && s.purpose.takesOrders && !s.fleet.hasMatrix {
			if unsaid != nil {
				byTypes["all"] = append(byTypes["all"], unsaid...)
			}
			for _, key := range slices.Sorted(maps.Keys(byTypes)) {
				part := &account{stop: a.stop, entries: byTypes[key], row: byTypes[key][0].row, rules: a.rules}
				part.stop.ID, part.stop.Site, part.stop.VehicleTypes = a.stop.ID+"-"+key, cmp.Or(a.stop.Site, a.stop.ID), part.entries[0].vehicleTypes
				s.note(part.row, noColumn, "differs from another row of %.40q in its vehicles, so it is stop %.80q at the same site", a.stop.ID, part.stop.ID)
				accounts = append(accounts, part)
			}
			continue
		}
		for _, entries := range byTypes {
			a.stop.VehicleTypes = entries[0].vehicleTypes
		}
		switch {
		case len(byTypes) > 1:
			s.report.fault(s.place(a.row, noColumn), "the rows of stop %.40q differ in their vehicles; give them ids of their own and one site, "+
				"or tie the goods to vehicle types with carries", a.stop.ID)
		case len(a.stop.VehicleTypes) == 0:
			a.stop.VehicleTypes = nil
		case unsaid != nil:
			s.note(unsaid[0].row, noColumn, "names no vehicles, so it keeps to those of the other rows of stop %.40q; write all for any", a.stop.ID)
		}
		accounts = append(accounts, a)
	}
	s.accounts = accounts
}

type storeKind struct {
	store    int
	category string
}

// kinds returns the rows of the stores that have one for each category, and no orders of their own.
func (s *storeList) kinds() map[storeKind]entry {
	kinds := map[storeKind]entry{}
	for store, a := range s.accounts {
		for _, e := range a.entries {
			if len(a.entries) > 1 && !s.purpose.takesOrders {
				kinds[storeKind{store, e.category}] = e
			}
		}
	}
	return kinds
}

// store returns what a row says of the store itself.
func (l line) store() v1alpha1.Stop {
	zone, _ := l.fleet.zones.find(l.text(fieldZone))
	return v1alpha1.Stop{
		ID:             l.id(),
		Name:           l.text(fieldName),
		Location:       l.location(),
		Service:        l.service(),
		Zone:           zone,
		MaxVisits:      l.count(fieldMaxVisits),
		MinDelivery:    l.minDelivery(),
		ServicePerUnit: l.servicePerUnit(),
		Site:           l.label(l.column(fieldSite)),
		Docks:          l.count(fieldDocks),
		Address:        l.address(),
	}
}

// mergeStore compares a further row of a store with what is known of it. An empty cell agrees with anything.
func (l line) mergeStore(store, row *v1alpha1.Stop, firstRow int) {
	differs := l.differsFrom(firstRow)
	merge(&store.Zone, row.Zone, fieldZone, differs)
	merge(&store.Site, row.Site, fieldSite, differs)
	merge(&store.MinDelivery, row.MinDelivery, fieldMinDelivery, differs)
	merge(&store.ServicePerUnit, row.ServicePerUnit, fieldServicePerUnit, differs)
	mergeOptional(&store.MaxVisits, row.MaxVisits, fieldMaxVisits, differs)
	mergeOptional(&store.Docks, row.Docks, fieldDocks, differs)
	firstCounts := func(f field) {
		l.note(l.row.Number, l.column(f), "differs from row %d of the same stop, which counts", firstRow)
	}
	merge(&store.Name, row.Name, fieldName, firstCounts)
	merge(&store.Address, row.Address, fieldAddress, firstCounts)
	merge(&store.Service, row.Service, fieldService, func(f field) {
		known, _ := parseLength(string(store.Service))
		if given, _ := parseLength(string(row.Service)); given > known {
			store.Service = row.Service
		}
		l.note(l.row.Number, l.column(f), "differs from row %d of the same stop; the longest counts for a visit", firstRow)
	})
}

func (l line) differsFrom(firstRow int) func(field) {
	return func(f field) {
		l.fault(l.column(f), "is %.40q, but an earlier row of the same stop, from row %d on, says otherwise", l.text(f), firstRow)
	}
}

func merge[T comparable](known *T, given T, f field, differs func(field)) {
	if *known = cmp.Or(*known, given); *known != cmp.Or(given, *known) {
		differs(f)
	}
}

func mergeOptional[T comparable](known **T, given *T, f field, differs func(field)) {
	if *known = cmp.Or(*known, given); given != nil && **known != *given {
		differs(f)
	}
}

func (l line) count(f field) *int64 {
	column := l.column(f)
	value, ok := l.number(column)
	if !ok {
		return nil
	}
	if value != math.Trunc(value) || math.Abs(value) > math.MaxInt32 {
		l.fault(column, "must be a whole number, but is %.40q", l.row.Cell(column).Text)
		return nil
	}
	return new(int64(value))
}

func (l line) address() string {
	return l.fit(l.row.Number, fieldAddress, strings.Join(l.labels(fieldAddress), ", "), maxAddress)
}
