package live

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/rivo/uniseg"
	"golang.org/x/term"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
)

// watchView shows a plan's progress. A terminal gets one picture that is drawn over; anything else
// gets a line for each change, and the ring at the end.
type watchView struct {
	out io.Writer
	// size returns zeros unless out is a terminal.
	size func() (columns, rows int)
	// drawn is the text that was last written.
	drawn string
}

// Watch returns a function that shows each state of a plan on w.
func Watch(w io.Writer) func(*v1alpha1.RoutingPlan) {
	view := &watchView{out: w, size: func() (columns, rows int) {
		if file, ok := w.(*os.File); ok && os.Getenv("TERM") != "dumb" {
			columns, rows, _ = term.GetSize(int(file.Fd()))
		}
		return columns, rows
	}}
	return view.show
}

func (v *watchView) show(p *v1alpha1.RoutingPlan) {
	columns, rows := v.size()
	if columns <= 0 || rows <= 0 {
		v.log(p)
		return
	}
	lines := append(summaryLines(p, true), ringLines(p)...)
	if !result.Finished(p) {
		lines = fitScreen(lines, columns, rows)
	}
	var erase string
	if v.drawn != "" {
		erase = fmt.Sprintf("\r\x1b[%dA\x1b[J", strings.Count(v.drawn, "\n"))
	}
	v.drawn = strings.Join(lines, "\n") + "\n"
	fmt.Fprint(v.out, erase+v.drawn)
}

func (v *watchView) log(p *v1alpha1.RoutingPlan) {
	text := strings.Join(summaryLines(p, false), "  ")
	if result.Finished(p) {
		text = strings.Join(append([]string{text}, ringLines(p)...), "\n")
	}
	if text != v.drawn {
		v.drawn = text
		fmt.Fprintln(v.out, text)
	}
}

// fitScreen cuts a picture to size, since what wraps or scrolls away cannot be drawn over.
func fitScreen(lines []string, columns, rows int) []string {
	if room := max(rows-1, 2); len(lines) > room {
		lines = append(lines[:room-1], fmt.Sprintf("... and %d more lines", len(lines)-room+1))
	}
	for i, line := range lines {
		width := 0
		for letters := uniseg.NewGraphemes(line); letters.Next(); {
			if width += letters.Width(); width >= columns {
				start, _ := letters.Positions()
				lines[i] = line[:start]
				break
			}
		}
	}
	return lines
}

// summaryLines leaves out a status that describes an earlier spec.
func summaryLines(p *v1alpha1.RoutingPlan, withBar bool) []string {
	status := &p.Status
	if !result.Current(p) || status.Phase == "" {
		return []string{p.Name + "  Waiting for the operator"}
	}
	head := p.Name + "  " + text.Printable(string(status.Phase))
	if settings, err := plan.CompileSearch(p.Spec.Search); err == nil {
		spent, limit := status.SearchTime.Duration, settings.Limits.Time
		if withBar && !result.Finished(p) {
			done := int(barWidth * min(max(spent.Seconds()/limit.Seconds(), 0), 1))
			head += "  |" + strings.Repeat("█", done) + strings.Repeat(" ", barWidth-done) + "|"
		}
		head += fmt.Sprintf("  %s of %s", spent.Round(time.Second), limit)
	}
	lines := []string{head}
	if status.Result != nil {
		lines = append(lines, resultLine(status.Result))
	}
	if status.Autoscale != nil && !result.Finished(p) {
		lines = append(lines, text.Printable(status.Autoscale.Message))
	}
	// Why a plan failed is the command's error.
	if why := result.Why(p); why != "" && status.Phase != v1alpha1.PhaseFailed {
		lines = append(lines, strings.Split(why, "\n")...)
	}
	return lines
}

func resultLine(result *v1alpha1.Result) string {
	line := fmt.Sprintf("cost %.2f  ", result.Cost)
	if result.SavingPercent != nil {
		line += fmt.Sprintf("saving %.2f%%  ", *result.SavingPercent)
	}
	if result.GapPercent != nil {
		line += fmt.Sprintf("gap %.2f%%  ", *result.GapPercent)
	}
	line += text.Count(int(result.Trips), "trip")
	if result.UnservedQuantity > 0 {
		line += "  " + strconv.FormatFloat(result.UnservedQuantity, 'f', -1, 64) + " unserved"
	}
	if result.SkippedQuantity > 0 {
		line += fmt.Sprintf("  %s skipped for %.2f", text.Quantity(result.SkippedQuantity), result.SkipCost)
	}
	if result.MovedDeliveries > 0 {
		line += fmt.Sprintf("  %d moved", result.MovedDeliveries)
	}
	if result.ChangeCost > 0 {
		line += fmt.Sprintf(" for %.2f", result.ChangeCost)
	}
	return line
}

// ringLines has a row for each island, between the one it last heard from and the one it last sent to.
func ringLines(p *v1alpha1.RoutingPlan) []string {
	if !result.Current(p) || len(p.Status.Ring) == 0 {
		return nil
	}
	table := text.Table{Columns: []text.Column{
		{Title: "FROM", Right: true}, {Title: "ISLAND"}, {Title: "TO"}, {Title: "STATE"}, {Title: "BEST COST", Right: true},
		{Title: "GENERATIONS", Right: true}, {Title: "RECEIVED", Right: true}, {Title: "SENT", Right: true},
	}}
	for _, island := range p.Status.Ring {
		best := "-"
		if island.BestCost != nil {
			best = fmt.Sprintf("%.2f", *island.BestCost)
		}
		table.Add(ordinal(island.ReceivedFrom), "-> "+ordinal(island.Pod)+" ->", ordinal(island.SentTo), island.State, best,
			strconv.FormatInt(island.Generations, 10), strconv.FormatInt(island.MigrantsReceived, 10), strconv.FormatInt(island.MigrantsSent, 10))
	}
	return strings.Split("\n"+strings.TrimSuffix(table.String(), "\n"), "\n")
}

// ordinal returns the number at the end of a pod's name, which may be the start of a DNS name.
func ordinal(name string) string {
	pod, _, _ := strings.Cut(name, ".")
	return cmp.Or(pod[strings.LastIndexByte(pod, '-')+1:], "-")
}
