package html

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/result"
)

// A result stores its causes and warnings as English sentences, each put together from a few format
// strings. A translator finds those in a sentence again, so it also reads results that were stored earlier.
type translator struct {
	// patterns come longest first, since a short one may be part of another.
	patterns []pattern
	// usersText finds what is quoted, and the day's names that have spaces in them.
	usersText *regexp.Regexp
}

// pattern is a format string as the words between its values, in both languages.
type pattern struct {
	english, translated []string
	length              int
}

func newTranslator(sentences map[string]string, day *result.Day) *translator {
	var tr translator
	for english, translated := range sentences {
		tr.patterns = append(tr.patterns, newPattern(english, translated))
	}
	slices.SortFunc(tr.patterns, func(a, b pattern) int { return cmp.Or(b.length-a.length, slices.Compare(a.english, b.english)) })
	names := []string{quoted.String()}
	keep := func(name string) {
		if strings.Contains(name, " ") {
			names = append(names, regexp.QuoteMeta(strings.ToValidUTF8(name, "")))
		}
	}
	for _, vehicle := range day.VehicleTypes {
		keep(vehicle.Name)
	}
	for _, depot := range day.Depots {
		keep(depot.ID)
	}
	tr.usersText = regexp.MustCompile(strings.Join(names, "|"))
	tr.usersText.Longest()
	return &tr
}

var quoted = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)

// newPattern takes what a format quotes for a value too. It drops a value at either end, which is
// just the text before or after the pattern.
func newPattern(english, translated string) pattern {
	p := pattern{length: len(strings.ReplaceAll(english, "{}", ""))}
	english, translated = quoted.ReplaceAllString(english, "{}"), quoted.ReplaceAllString(translated, "{}")
	for _, trim := range []func(string, string) string{strings.TrimPrefix, strings.TrimSuffix} {
		if trimmed := trim(english, "{}"); trimmed != english {
			english, translated = trimmed, trim(translated, "{}")
		}
	}
	p.english, p.translated = strings.Split(english, "{}"), strings.Split(translated, "{}")
	return p
}

// translate leaves users' text, and any words that it does not know, as they are.
func (tr *translator) translate(sentence string) string {
	masked := tr.usersText.ReplaceAllStringFunc(sentence, func(text string) string { return strings.Repeat("_", len(text)) })
	return replace(sentence, masked, tr.patterns)
}

// replace looks for the patterns in masked, which is the text with what must stay blotted out.
func replace(text, masked string, patterns []pattern) string {
	for i, p := range patterns {
		starts := p.find(masked)
		if starts == nil {
			continue
		}
		var out strings.Builder
		done := 0
		for k, start := range starts {
			out.WriteString(replace(text[done:start], masked[done:start], patterns[i:]) + p.translated[k])
			done = start + len(p.english[k])
		}
		return out.String() + replace(text[done:], masked[done:], patterns[i:])
	}
	return text
}

// find returns where each piece of the pattern starts, as close together as they come, or nil.
func (p *pattern) find(text string) (starts []int) {
	from := 0
	for _, words := range p.english {
		at := indexWords(text, words, from)
		if at < 0 {
			return nil
		}
		starts, from = append(starts, at), at+len(words)
	}
	// The first piece may also begin an earlier clause.
	for len(starts) > 1 {
		later := indexWords(text[:starts[1]], p.english[0], starts[0]+len(p.english[0]))
		if later < 0 {
			break
		}
		starts[0] = later
	}
	return starts
}

// indexWords is strings.Index from a position on, and finds no part of a longer word or of a field's path.
func indexWords(text, words string, from int) int {
	for ; ; from++ {
		found := strings.Index(text[from:], words)
		if found < 0 {
			return -1
		}
		if from += found; !joined(text, from) && !joined(text, from+len(words)) {
			return from
		}
	}
}

var inAWord = regexp.MustCompile(`^[a-zA-Z.\-][a-zA-Z]$|^[a-zA-Z][\[\-]$`)

func joined(text string, at int) bool {
	return at > 0 && at < len(text) && inAWord.MatchString(text[at-1:at+1])
}

// translated returns the day with its causes and warnings in another language.
func translated(day *result.Day, sentences map[string]string) *result.Day {
	tr, own := newTranslator(sentences, day), *day
	own.Warnings, own.Unserved, own.Skipped = slices.Clone(day.Warnings), slices.Clone(day.Unserved), slices.Clone(day.Skipped)
	for i, warning := range own.Warnings {
		own.Warnings[i] = tr.translate(warning)
	}
	for _, list := range [][]result.Unserved{own.Unserved, own.Skipped} {
		for i := range list {
			list[i].Message, list[i].Remedy = tr.translate(list[i].Message), tr.translate(list[i].Remedy)
		}
	}
	return &own
}
