package html

import (
	"strings"
	"testing"
)

func TestPhonesDialTheRightNumbersOrNone(t *testing.T) {
	for text, want := range map[string]string{
		"+44 (0)20 7946 0958":                  "+442079460958",
		"0044 (0)20 7946 0958":                 "+442079460958",
		"(+55) 11 98888-7777":                  "+5511988887777",
		"+39 06 6982 0000":                     "+390669820000",
		"+44 20 79":                            "",
		"020 7946 0958":                        "02079460958",
		"01.23.45.67.00":                       "0123456700",
		"030/1234567":                          "0301234567",
		"555-0101":                             "5550101",
		"11988887777.0":                        "11988887777",
		"+5511988887777,00":                    "+5511988887777",
		"1.1988888E+10":                        "",
		"555-0101 555-0102":                    "5550101 5550102",
		"3333-4444/4445":                       "33334444",
		"(11) 3333-4444 (11) 98888-7777":       "1133334444 11988887777",
		"11 3333-4444 / 11 98888-7777":         "1133334444 11988887777",
		"3333-4444 - 98888-7777":               "33334444 988887777",
		"+55 11 3333-4444 +55 11 98888-7777":   "+551133334444 +5511988887777",
		"Ana 3333-4444 ou João 98888-7777":     "33334444 988887777",
		"11 3333-4444 11 98888-7777":           "",
		"3333-4444 ramal 12345":                "33334444",
		"3333-4444 (2º andar)":                 "33334444",
		"3333-4444 08:00 to 12:00, 14h to 18h": "33334444",
		"ask at the gate":                      "",
	} {
		var numbers []string
		var shown strings.Builder
		for _, piece := range phonePieces(text) {
			if shown.WriteString(piece.Text); piece.Dial != "" {
				numbers = append(numbers, piece.Dial)
			}
		}
		if got := strings.Join(numbers, " "); got != want {
			t.Errorf("%q dials %q, want %q", text, got, want)
		}
		if lost, found := strings.CutPrefix(text, shown.String()); !found || strings.Trim(lost, ".,0") != "" {
			t.Errorf("%q is shown as %q", text, shown.String())
		}
	}
}
