package html

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"
)

// Language is what a page is written in. The zero value is English.
type Language struct {
	// Locale chooses how numbers and dates are written.
	Locale string `json:"locale"`
	// Phrases holds the translation of each English phrase. Both have {} for each value.
	Phrases map[string]string `json:"phrases"`
	// Codes holds the names of phases and reasons. One that it lacks is shown in English.
	Codes map[string]string `json:"codes"`
	// Date is a format that takes a weekday, a day, a month and a year. Weekdays begin with Sunday.
	Date     string   `json:"date"`
	Weekdays []string `json:"weekdays"`
	Months   []string `json:"months"`
	// Sentences holds the translation of each format string that causes and warnings are made of. One that
	// is no longer written stays, since stored results have it.
	Sentences map[string]string `json:"-"`
}

// NewLanguage takes a tag such as en, pt or pt-BR.
func NewLanguage(tag string) (language Language, err error) {
	base, _, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(tag, "_", "-")), "-")
	if base == "en" {
		return Language{Locale: "en"}, nil
	}
	data, err := assets.ReadFile("languages/" + base + "/page.json")
	if err != nil {
		return Language{}, errors.New("must be en or pt")
	}
	sentences, err := assets.ReadFile("languages/" + base + "/sentences.json")
	err = errors.Join(err, json.Unmarshal(data, &language), json.Unmarshal(sentences, &language.Sentences))
	return language, err
}

// t translates a phrase, and puts a value in place of each {}.
func (l Language) t(phrase string, values ...string) string {
	pieces := strings.Split(cmp.Or(l.Phrases[phrase], phrase), "{}")
	for i, value := range values {
		pieces[i] += value
	}
	return strings.Join(pieces, "")
}
