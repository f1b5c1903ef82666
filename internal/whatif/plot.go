package whatif

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/atoll-routing/atoll/internal/render/text"
)

// The plot's measures, in pixels. Each panel has its scale, and beside it the figures.
const (
	margin, top, rowHeight   = 16, 44, 26
	scaleWidth, panelWidth   = 100, 260
	letterWidth, mostLetters = 7, 60
)

// SVG draws a panel for each measure, with a row for each variant, or for each day if there are no variants.
func (t *Table) SVG() string {
	rows, label := t.overall(), func(row Row) string { return row.Variant }
	compares := len(rows) > 1
	if !compares {
		rows, label = t.Rows, func(row Row) string { return row.Day }
	}
	var body strings.Builder
	write := func(x, y int, style, words string) {
		fmt.Fprintf(&body, "<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, y, style, html.EscapeString(words))
	}
	left, bottom := 0, top+rowHeight*len(rows)
	for i, row := range rows {
		name := fmt.Sprintf("%.*s", mostLetters, text.Printable(label(row)))
		write(margin, top+rowHeight*i+4, "", name)
		left = max(left, 3*margin+letterWidth*uniseg.StringWidth(name))
	}
	for m, measure := range measures {
		x, low, high := left+m*panelWidth, rows[0].figures()[m].Low, 0.0
		for _, row := range rows {
			low, high = min(low, row.figures()[m].Low), max(high, row.figures()[m].High)
		}
		at := func(value float64) float64 { return float64(x) + scaleWidth*(value-low)/cmp.Or(high-low, 1) }
		write(x-4, top-22, `font-weight="bold"`, measure.title)
		if compares {
			fmt.Fprintf(&body, "<path d=\"M%.1f %dV%d\" stroke=\"#888\" stroke-dasharray=\"3\"/>\n", at(rows[0].figures()[m].Mean), top-12, bottom-12)
		}
		for i, row := range rows {
			f, y, fill := row.figures()[m], top+rowHeight*i, "#0b6e8a"
			if f.WithinNoise {
				fill = "#fff"
			}
			fmt.Fprintf(&body, "<path d=\"M%d %dh%d\" stroke=\"#ddd\"/><path d=\"M%.1f %dH%.1f\" stroke=\"#8cc4d4\" stroke-width=\"5\"/>", x, y, scaleWidth, at(f.Low), y, at(f.High))
			fmt.Fprintf(&body, "<circle cx=\"%.1f\" cy=\"%d\" r=\"4\" fill=\"%s\" stroke=\"#0b6e8a\"/>\n", at(f.Mean), y, fill)
			write(x+scaleWidth+10, y+4, `font-size="11"`, strings.TrimSuffix(fmt.Sprintf("%s (%s)", format(m, f.Mean), f.change(m)), " ()"))
		}
	}
	if compares {
		write(margin, bottom+12, `fill="#555"`, t.legend()+" A bar spans the seeds, and each scale spans only its own figures.")
	}
	return fmt.Sprintf("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"12\">\n"+
		"<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n", left+len(measures)*panelWidth, bottom+2*margin, body.String())
}
