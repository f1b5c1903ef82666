package html

import (
	"regexp"
	"strings"

	"github.com/nyaruka/phonenumbers"

	"github.com/atoll-routing/atoll/internal/result"
)

// phonePiece is a stretch of a stop's phone text. Dial is empty unless it is one number.
type phonePiece struct {
	Text string `json:"text"`
	Dial string `json:"dial,omitempty"`
}

// A plan names no country, so a number without one is dialled as it is written. Two never fit in these lengths.
const fewestDigits, mostDigits = 7, 13

var (
	// digitGroups is one number, or several with only spaces between them. A slash may follow an area code.
	digitGroups = regexp.MustCompile(`(\d{2,5} ?/ ?)?(\+ ?)?((\(\+?\d+\)|\d+)[ \x{a0}.\-–]*)*\d+`)
	// otherDigits are those of a time, an ordinal, or a number that a spreadsheet has rounded.
	otherDigits = regexp.MustCompile(`\b\d{1,2}(:\d\d|[hºª°]|o\b)|\d[.,]\d+[eE]\+?\d+`)
	// decimalZero is what a spreadsheet adds to a number that it takes for an amount.
	decimalZero = regexp.MustCompile(`(\d{7})[.,]0{1,2}\b`)
)

func phonesOf(day *result.Day) map[string][]phonePiece {
	phones := map[string][]phonePiece{}
	for _, stop := range day.Stops {
		phones[stop.Phone] = phonePieces(stop.Phone)
	}
	for _, order := range day.Orders {
		if order.Own != nil {
			phones[order.Own.Phone] = phonePieces(order.Own.Phone)
		}
	}
	return phones
}

// phonePieces cuts a text around the numbers in it. What could be read in two ways is not dialled.
func phonePieces(text string) (pieces []phonePiece) {
	text = decimalZero.ReplaceAllString(text, "$1")
	masked := otherDigits.ReplaceAllStringFunc(text, func(found string) string { return strings.Repeat("x", len(found)) })
	done := 0
	for _, at := range digitGroups.FindAllStringIndex(masked, -1) {
		if numbers := numbersIn(text[at[0]:at[1]]); numbers != nil {
			pieces, done = append(append(pieces, phonePiece{Text: text[done:at[0]]}), numbers...), at[1]
		}
	}
	return append(pieces, phonePiece{Text: text[done:]})
}

var numberGap = regexp.MustCompile(`\d( [ \-–]*)`)

func numbersIn(groups string) (pieces []phonePiece) {
	if number := dial(groups); number != "" {
		return []phonePiece{{groups, number}}
	}
	for _, at := range numberGap.FindAllStringSubmatchIndex(groups, -1) {
		first, gap, second := groups[:at[2]], groups[at[2]:at[3]], groups[at[3]:]
		if a, b := dial(first), dial(second); a != "" && b != "" {
			if pieces != nil {
				return nil
			}
			pieces = []phonePiece{{first, a}, {Text: gap}, {second, b}}
		}
	}
	return pieces
}

// dial returns what to dial for a text that is one number, and otherwise "".
func dial(text string) string {
	if abroad, found := strings.CutPrefix(text, "00"); found {
		text = "+" + abroad
	}
	if !strings.Contains(text, "+") {
		if digits := phonenumbers.NormalizeDigitsOnly(text); len(digits) >= fewestDigits && len(digits) <= mostDigits {
			return digits
		}
		return ""
	}
	number, err := phonenumbers.Parse(text, phonenumbers.UNKNOWN_REGION)
	if err != nil || phonenumbers.IsPossibleNumberWithReason(number) != phonenumbers.IS_POSSIBLE {
		return ""
	}
	return phonenumbers.Format(number, phonenumbers.E164)
}
