package html

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver/problem"
)

const secondsADay = 24 * 3600

// writer words numbers and times for the papers, as format.js does for the screen.
type writer struct {
	Language
	numbers *message.Printer
}

func newWriter(l Language) writer { return writer{l, message.NewPrinter(language.Make(l.Locale))} }

func (w writer) quantity(value float64) string {
	return w.numbers.Sprint(number.Decimal(value, number.MaxFractionDigits(3)))
}

func (w writer) whole(n int) string { return w.quantity(float64(n)) }

func (w writer) km(value float64) string {
	return w.numbers.Sprint(number.Decimal(value, number.Scale(1))) + " km"
}

// amount leaves a zero out.
func (w writer) amount(value float64) string {
	if value == 0 {
		return ""
	}
	return w.quantity(value)
}

// against writes an amount, and its limit if it has one.
func (w writer) against(amount, limit float64) string {
	if limit == 0 {
		return w.quantity(amount)
	}
	return w.t("{} of {}", w.quantity(amount), w.quantity(limit))
}

// clock writes a time of day, with "+1" on the day after the plan's.
func clock(seconds problem.Seconds) string {
	text := fmt.Sprintf("%02d:%02d", seconds%secondsADay/3600, seconds%3600/60)
	if days := seconds / secondsADay; days > 0 {
		text += fmt.Sprintf("\u202f+%d", days)
	}
	return text
}

func duration(seconds problem.Seconds) string {
	switch minutes := (seconds + 30) / 60; {
	case seconds < 60:
		return fmt.Sprintf("%d s", seconds)
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	default:
		return fmt.Sprintf("%d h %02d", minutes/60, minutes%60)
	}
}

// date names the day that is so many after a date, or returns "" if that is no date.
func (w writer) date(text string, later problem.Seconds) string {
	day, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return ""
	}
	day = day.AddDate(0, 0, int(later))
	if len(w.Months) == 0 {
		return day.Format("Monday, January 2, 2006")
	}
	return fmt.Sprintf(w.Date, w.Weekdays[day.Weekday()], day.Day(), w.Months[day.Month()-1], day.Year())
}

// windows returns "" for any time.
func (w writer) windows(list []result.Window) string {
	if len(list) == 0 {
		return ""
	}
	spans := make([]string, len(list))
	for i, window := range list {
		if spans[i] = w.t("from {}", clock(window.Start)); window.End != nil {
			spans[i] = clock(window.Start) + "–" + clock(*window.End)
		}
	}
	return w.t("Window {}", strings.Join(spans, ", "))
}

// loads writes those of a part, such as "9,000 kg, 40 m3".
func (w writer) loads(day *result.Day, part result.Part) string {
	var texts []string
	for _, measure := range slices.Sorted(maps.Keys(day.Orders[part.Order].Loads)) {
		if load := day.LoadOf(measure, part); load > 0 {
			texts = append(texts, w.quantity(load)+" "+measure)
		}
	}
	return strings.Join(texts, ", ")
}

func (w writer) ordinal(n int) string {
	switch text := w.whole(n); {
	case n%100/10 == 1 || n%10 == 0 || n%10 > 3:
		return w.t("{}th", text)
	case n%10 == 1:
		return w.t("{}st", text)
	case n%10 == 2:
		return w.t("{}nd", text)
	default:
		return w.t("{}rd", text)
	}
}

// dotted joins the texts that are not empty.
func dotted(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), " · ")
}
