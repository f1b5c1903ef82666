package importer

import (
	"math"
	"regexp"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// A sheet may hold such columns for its own ends, so only a header that leaves no doubt is read
// unasked. One that could mean something else, as a minimum order can be a sum of money, is offered.

const (
	units      = `(unit|pallet|case|box|unidade|palete|caixa)`
	lengthUnit = `(s|seg|secs?|seconds?|segundos?|m|mins?|minutes?|minutos?|h|hours?|horas?)?`
)

var extraHeaders = []struct {
	field         field
	read, offered *regexp.Regexp
}{
	{
		fieldSkipCost,
		whole(`skip(ping)?(cost|penalty)|cost(to)?skip(ping)?|custo(naoentregar?|naoatendimento|naoatender|pular)`),
		whole(`(drop|nondelivery)?penalty|(multa|penalidade)(por)?(naoentrega)?`),
	},
	{
		fieldMinDelivery,
		whole(`min(imum)?delivery|entregamin(ima)?|min(imo)?porentrega`),
		whole(`min(imum)?(order|quantity|qty|drop)|(pedido|lote)min(imo)?|(quantidade|qtde?)min(ima)?`),
	},
	{
		fieldServicePerUnit,
		whole(`(service(time)?perunit|(tempo)?servicoporunidade)` + lengthUnit),
		whole(`((service|unload|unloading)(time)?|time|mins?|minutes|(tempo)?(servico|descarga)|tempo|minutos)(per|por)` + units + lengthUnit),
	},
}

// findExtras gives a meaning to the columns that have none yet.
func (t *table) findExtras() {
	for column, cell := range t.header.Cells[:min(len(t.header.Cells), maxColumns)] {
		if len(cell.Text) > maxHeaderLength || t.isMapped(cell.Text) {
			continue
		}
		key := headerKey(cell.Text)
		for _, extra := range extraHeaders {
			switch {
			case !t.reads(extra.field) || t.mapsField(extra.field):
			case extra.read.MatchString(key):
				t.columns[extra.field] = append(t.columns[extra.field], column)
			case extra.offered.MatchString(key):
				t.offer(column, "if it is the %s, say so "+mappingAdvice, extra.field, extra.field)
			}
		}
	}
}

var currency = regexp.MustCompile(`^(?:R\$|US\$|\$|€|£) ?| ?€$`)

// skipCost returns nil for a stop that must be served.
func (l line) skipCost() *float64 {
	column := l.column(fieldSkipCost)
	cost := l.price(column)
	if cost != nil && *cost == 0 {
		l.note(l.row.Number, column, "a skipCost of 0 leaves a stop out unless serving it is free; leave the cell empty for a stop that must be served")
	}
	return cost
}

// price is nil for a cell that is empty or has a fault.
func (l line) price(column int) *float64 {
	cell, ok := l.cell(column)
	if !ok {
		return nil
	}
	cell.Text = currency.ReplaceAllString(cell.Text, "")
	value, ok := l.numberIn(column, cell)
	switch {
	case !ok:
		return nil
	case value < 0:
		l.fault(column, "must not be negative, but is %.40s", cell.Text)
		return nil
	}
	return new(math.Abs(value))
}

func (l line) minDelivery() float64 {
	column := l.column(fieldMinDelivery)
	value, _ := l.number(column)
	return dropNoise(value)
}

// dropNoise undoes the error of a spreadsheet's arithmetic.
func dropNoise(value float64) float64 {
	if rounded := thousandths(value); math.Abs(value-rounded) <= 1e-9 {
		return rounded
	}
	return value
}

func (l line) servicePerUnit() v1alpha1.Duration {
	column := l.column(fieldServicePerUnit)
	if text := l.row.Cell(column).Text; colonLength.MatchString(text) && strings.Count(text, ":") == 1 && strings.Trim(text, "0:") != "" {
		l.fault(column, "%.40q could be hours and minutes, or minutes and seconds; write it with a unit, as in 2m or 90s", text)
		return ""
	}
	seconds := thousandths(l.length(column))
	// A unit may be as small as a kilogram, so parts of a second count.
	if seconds != math.Trunc(seconds) {
		return v1alpha1.Duration(decimal(seconds) + "s")
	}
	return duration(int(seconds))
}
