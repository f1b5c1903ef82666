package importer

import (
	"maps"
	"regexp"
	"slices"
)

// measure is what a header, or the name of a limit, says of a load. Its unit may be unknown.
type measure struct {
	dimension, unit string
}

var measureWords = []struct {
	measure
	pattern *regexp.Regexp
}{
	{measure{"weight", ""}, whole(`weight|mass|peso|massa`)},
	{measure{"weight", "kg"}, whole(`kgs?|(k|qu)ilo(s|grams?|gramas?)?`)},
	{measure{"weight", "g"}, whole(`g|grams|gramas`)},
	{measure{"weight", "t"}, whole(`t|tons?|tonnes?|toneladas?`)},
	{measure{"weight", "lb"}, whole(`lbs?|pounds|libras`)},
	// In Portuguese, "volumes" counts parcels.
	{measure{"volume", ""}, whole(`volume|vol|cube|cubagem`)},
	{measure{"volume", "m3"}, whole(`m3|cbm`)},
	{measure{"volume", "l"}, whole(`l|litres|liters|litros`)},
	{measure{"volume", "ft3"}, whole(`ft3|cuft`)},
}

// wholeOrder holds the words that leave a header meaning the load of the whole line. Any other, as
// in "Unit weight" or "Peso máximo", makes it something else.
var wholeOrder = []string{"total", "gross", "order", "load", "bruto", "pedido", "carga"}

func parseMeasure(text string) (m measure, ok bool) {
	for _, word := range keyWords(text) {
		known := slices.Contains(wholeOrder, word)
		for _, w := range measureWords {
			if w.pattern.MatchString(word) && (m.dimension == "" || m.fits(w.measure)) {
				known, m.dimension, m.unit = true, w.dimension, max(m.unit, w.unit)
			}
		}
		if !known {
			return measure{}, false
		}
	}
	return m, m.dimension != ""
}

func (m measure) fits(other measure) bool {
	return m.dimension == other.dimension && (m.unit == other.unit || m.unit == "" || other.unit == "")
}

// findLoads looks for the loads that the fleet limits, and only those. Without limits, a column
// such as Peso is the demand or nothing.
func (t *table) findLoads(limits []string) {
	for column, cell := range t.header.Cells[:min(len(t.header.Cells), maxColumns)] {
		if cell.Text == "" || len(cell.Text) > maxHeaderLength || t.isTaken(column) {
			continue
		}
		if name := t.loadOf(column, limits); name != "" && !t.mapsLoad(name) {
			t.columns[loadField(name)] = append(t.columns[loadField(name)], column)
		}
	}
	t.loads = t.loadFields()
}

func (t *table) mapsLoad(name string) bool {
	return t.mapsField(loadField(name)) && !slices.Contains(t.columns[fieldDemand], t.column(loadField(name)))
}

// isTaken reports whether a column has a meaning that rules out a load. The demand does not.
func (t *table) isTaken(column int) bool {
	for f, columns := range t.columns {
		if f != fieldDemand && slices.Contains(columns, column) {
			return true
		}
	}
	return slices.Contains(t.ignored, column)
}

func (t *table) isLoad(column int) bool {
	return slices.ContainsFunc(t.loadFields(), func(f field) bool { return slices.Contains(t.columns[f], column) })
}

var perSomething = regexp.MustCompile(`/|\b(per|por|each|cada|max\w*|unit|unitario)\b`)

// loadOf returns the name of the load that a column holds, or "".
func (t *table) loadOf(column int, limits []string) string {
	header := t.header.Cell(column).Text
	if name, named := findField(extraFields, header); named && field(name).load() != "" {
		return field(name).load()
	}
	if i := slices.IndexFunc(limits, func(name string) bool { return sameHeader(name, header) }); i >= 0 {
		return limits[i]
	}
	var fitting, akin []string
	said, isMeasure := parseMeasure(header)
	for _, name := range limits {
		limit, _ := parseMeasure(name)
		switch {
		case isMeasure && said.fits(limit):
			fitting = append(fitting, name)
		case isMeasure && said.dimension == limit.dimension:
			akin = append(akin, name)
		case sameHeader(headerKey(header), name) && !perSomething.MatchString(fold(header)) && afterRemark(fieldDemand, header) == fieldDemand:
			return name
		}
	}
	switch {
	case len(fitting) == 1:
		if limit, _ := parseMeasure(fitting[0]); said.unit == "" && limit.unit != "" {
			t.report.warn(t.name, "column %s names no unit, so it is read as the load %.40q; say so "+mappingAdvice,
				t.title(column), fitting[0], loadPrefix+"NAME")
		}
		return fitting[0]
	case len(fitting)+len(akin) > 0 && !t.isMapped(header):
		// Left out, it would let trucks be overloaded.
		t.report.fault(t.place(t.header.Number, column), "does not say that it is in the unit of the fleet's limits (%s); "+
			"convert it and name it "+mappingAdvice+", or map it to ignore", quoted(slices.Concat(fitting, akin)), loadPrefix+"NAME")
	}
	return ""
}

// loadFields returns the table's loads, in order of name.
func (l layout) loadFields() []field {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(l.columns)), func(f field) bool { return f.load() == "" })
}

// ownLoads returns a row's loads, or nil if it has none.
func (l line) ownLoads(quantity float64) (loads map[string]float64) {
	for _, f := range l.loads {
		column := l.column(f)
		value, ok := l.amount(column)
		switch cell := l.row.Cell(column); {
		case !ok && cell.IsEmpty() && quantity > 0:
			l.note(l.row.Number, column, "is empty beside a quantity, and is taken as 0")
		case value > 0 && loads == nil:
			loads = map[string]float64{f.load(): value}
		case value > 0:
			loads[f.load()] = value
		}
	}
	return loads
}

// loadAdvice is for two columns that could be the demand, if one of them is a weight or a volume.
func (t *table) loadAdvice(columns []int) string {
	if !slices.ContainsFunc(columns, func(column int) bool {
		_, ok := parseMeasure(t.header.Cell(column).Text)
		return ok && !t.isLoad(column)
	}) {
		return ""
	}
	return "; to plan by weight or volume too, give the vehicle types limits such as {kg: 12000}"
}
