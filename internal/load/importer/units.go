package importer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	palletWords = `pallets?|paletes?`
	caseWords   = `cases?|box(es)?|cartons?|caixas?`
	pieceWords  = `units?|pieces?|items?|unidades?|pecas?|itens`
	parcelWords = `parcels?|packages?|pacotes?|volumes`
	crateWords  = `crates?|engradados?`
	cageWords   = `(roll)?cages?|gaiolas?`
	goodsUnits  = palletWords + `|` + caseWords + `|` + pieceWords + `|` + parcelWords + `|` + crateWords + `|` + cageWords
)

var unitWords = []struct {
	name    string
	pattern *regexp.Regexp
}{
	{"pallets", whole(palletWords + `|pal|plts?|pl`)},
	{"cases", whole(caseWords + `|cs|cxs?|bx|ctns?`)},
	{"pieces", whole(pieceWords + `|each|ea|pcs?|un|und|unid`)},
	{"parcels", whole(parcelWords + `|pkgs?|pct`)},
	{"crates", whole(crateWords)},
	{"cages", whole(cageWords)},
	{"bags", whole(`bags?|sacks?|sacos?|sc`)},
	{"bales", whole(`bales?|fardos?|fd`)},
	{"bottles", whole(`bottles?|btl|garrafas?`)},
	{"drums", whole(`drums?|barrels?|kegs?|tambor(es)?|barri[ls]`)},
	{"rolls", whole(`rolls?|rolos?`)},
	{"totes", whole(`totes?`)},
}

// unitNamed returns one name for all the spellings of a unit, or "" if it is not known.
func unitNamed(text string) string {
	key := strings.Join(keyWords(text), "")
	for _, unit := range unitWords {
		if unit.pattern.MatchString(key) {
			return unit.name
		}
	}
	m, _ := parseMeasure(key)
	return m.unit
}

// readUnit gives a spec with no unit that of the orders. Orders in several units cannot be added up.
func (t *table) readUnit(spec *v1alpha1.ProblemSpec) {
	column, units := t.column(fieldUnit), t.lineUnits()
	if len(units) > 1 {
		t.report.fault(t.name+", column "+t.title(column), "holds the units %s, whose quantities cannot be added up; "+
			"convert them to the unit of the fleet's capacity. If the quantities are in one unit already, "+ignoreAdvice, quoted(units))
		return
	}
	if len(units) == 0 {
		column = t.column(fieldDemand)
		units = []string{t.headerUnit(column)}
	}
	switch unit := units[0]; {
	case unit == "":
	case spec.Unit == "":
		spec.Unit = cut(strings.TrimRight(unit, "."), maxLabel)
	case unitNamed(unit) != "" && unitNamed(spec.Unit) != "" && unitNamed(unit) != unitNamed(spec.Unit):
		t.report.warn(t.name+", column "+t.title(column), "is in %.40q, but the plan's unit is %.40q; quantities are not converted", unit, spec.Unit)
	}
}

// headerUnit returns the unit that a header names, or "". In "Package weight (kg)" the last word is
// the unit, and "Package weight" names none.
func (t *table) headerUnit(column int) string {
	header := strings.ToLower(camelHump.ReplaceAllString(t.header.Cell(column).Text, "$1 $2"))
	for _, word := range slices.Backward(strings.FieldsFunc(header, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })) {
		if unitNamed(word) != "" {
			return word
		}
		if _, isMeasure := parseMeasure(word); isMeasure {
			break
		}
	}
	return ""
}

// inPlanUnit returns the columns whose headers name the plan's unit.
func (t *table) inPlanUnit(columns []int) []int {
	unit := unitNamed(t.fleet.unit)
	return slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return unit == "" || unitNamed(t.headerUnit(column)) != unit })
}

// lineUnits returns the first spelling of each unit among the orders that count.
func (t *table) lineUnits() (units []string) {
	if !t.has(fieldUnit) {
		return nil
	}
	seen := map[string]bool{"": true}
	for _, row := range t.rows {
		l := line{table: t, row: row}
		text := l.label(t.column(fieldUnit))
		if seen[text] || l.isLeftOut() {
			continue
		}
		name := unitNamed(text)
		if name == "" {
			name = strings.TrimSuffix(fold(text), "s")
		}
		if name = "unit " + name; !seen[name] {
			units = append(units, text)
		}
		seen[text], seen[name] = true, true
	}
	return units
}
