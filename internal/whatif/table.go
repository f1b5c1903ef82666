package whatif

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
)

// Figures are those of one search, in the order of measures.
type Figures [5]float64

var measures = [len(Figures{})]struct {
	title    string
	decimals int
}{{"COST", 2}, {"TRUCKS", 1}, {"HOURS", 1}, {"KM", 1}, {"UNSERVED", 1}}

func figuresOf(spec *v1alpha1.RoutingPlanSpec, result *v1alpha1.Result) Figures {
	return Figures{
		result.Cost, float64(cmp.Or(result.Vehicles, result.Trips)), plan.HoursOnDuty(&spec.ProblemSpec, result.Routes),
		result.DistanceKm, result.UnservedQuantity + result.SkippedQuantity,
	}
}

// Table is the outcome of a study.
type Table struct {
	Seeds int   `json:"seeds"`
	Rows  []Row `json:"rows"`
	// Totals adds up each variant over the days. It is unset for one day.
	Totals []Row `json:"totals,omitempty"`
}

// Row is one variant of one day, or of all.
type Row struct {
	Day     string `json:"day,omitempty"`
	Variant string `json:"variant"`
	Cost    Figure `json:"cost"`
	// Trucks counts the trips of a plan that names no vehicles.
	Trucks Figure `json:"trucks"`
	Hours  Figure `json:"hours"`
	Km     Figure `json:"km"`
	// Unserved includes what is skipped.
	Unserved Figure `json:"unserved"`
}

func (r *Row) figures() [len(measures)]*Figure {
	return [...]*Figure{&r.Cost, &r.Trucks, &r.Hours, &r.Km, &r.Unserved}
}

// Figure is one measure over the seeds.
type Figure struct {
	Mean float64 `json:"mean"`
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	// Change is that of the mean, from the day as it is.
	Change float64 `json:"change"`
	// WithinNoise marks a change that is no larger than what the seeds of either side differ by.
	WithinNoise bool `json:"withinNoise,omitempty"`
}

// newTable takes the figures by day, then by variant, and then by seed.
func newTable(days []Day, variants []Variant, seeds int, all []Figures) *Table {
	t, totals := &Table{Seeds: seeds}, make([]Figures, len(variants)*seeds)
	for d, day := range days {
		own := all[d*len(totals):][:len(totals)]
		t.Rows = append(t.Rows, newRows(day.Name, variants, own)...)
		for i := range own {
			for m, value := range own[i] {
				totals[i][m] += value
			}
		}
	}
	if len(days) > 1 {
		t.Totals = newRows("", variants, totals)
	}
	return t
}

func newRows(day string, variants []Variant, all []Figures) []Row {
	rows, seeds := make([]Row, len(variants)), len(all)/len(variants)
	for v := range rows {
		rows[v].Day, rows[v].Variant = day, variants[v].Name
		for m, figure := range rows[v].figures() {
			var values []float64
			var sum float64
			for _, found := range all[v*seeds:][:seeds] {
				values, sum = append(values, plan.TwoDecimals(found[m])), sum+found[m]
			}
			*figure = Figure{Mean: plan.TwoDecimals(sum / float64(seeds)), Low: slices.Min(values), High: slices.Max(values)}
			base := rows[0].figures()[m]
			figure.Change = plan.TwoDecimals(figure.Mean - base.Mean)
			figure.WithinNoise = figure.Change != 0 && math.Abs(figure.Change) <= max(figure.High-figure.Low, base.High-base.Low)
		}
	}
	return rows
}

// overall returns a row for each variant.
func (t *Table) overall() []Row {
	if t.Totals != nil {
		return t.Totals
	}
	return t.Rows
}

// format writes a whole number with no decimals, unless it is money.
func format(measure int, value float64) string {
	if measure == 0 {
		return text.Money(value)
	}
	scale := math.Pow10(measures[measure].decimals)
	return strconv.FormatFloat(math.Round(value*scale)/scale, 'f', -1, 64)
}

func (f *Figure) change(measure int) string {
	size := format(measure, math.Abs(f.Change))
	if size == format(measure, 0) {
		return ""
	}
	if f.WithinNoise {
		size += "~"
	}
	if f.Change < 0 {
		return "-" + size
	}
	return "+" + size
}

// Text returns the table for a terminal.
func (t *Table) Text() string {
	compares := len(t.overall()) > 1
	table := text.Table{Columns: []text.Column{{Title: "DAY"}, {Title: "VARIANT"}}}
	for _, m := range measures {
		table.Columns = append(table.Columns, text.Column{Title: m.title, Right: true}, text.Column{})
	}
	isUneven := false
	for _, row := range slices.Concat(t.Rows, t.Totals) {
		cells := []string{cmp.Or(row.Day, "total"), row.Variant}
		for m, figure := range row.figures() {
			cells = append(cells, format(m, figure.Mean), figure.change(m))
		}
		table.Add(cells...)
		isUneven = isUneven || row.Unserved.Change != 0
	}
	out := table.String()
	if compares {
		out += "\n" + t.legend() + "\n"
	}
	if isUneven {
		out += "The variants leave different quantities unserved, and a lower cost may only mean less delivered.\n"
	}
	return out
}

func (t *Table) legend() string {
	if t.Seeds == 1 {
		return "One seed cannot tell a change from noise."
	}
	return fmt.Sprintf("Each figure is the mean of %d seeds. ~ marks a change that is within the noise between them.", t.Seeds)
}
