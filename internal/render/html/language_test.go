package html_test

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/render/html"
)

func portuguese(tb testing.TB) html.Language {
	tb.Helper()
	language, err := html.NewLanguage("pt_BR")
	if err != nil {
		tb.Fatal(err)
	}
	return language
}

// phrasesInUse finds t`…` and count(n, "noun") in the scripts, t "…" in the templates, and t("…") in Go.
func phrasesInUse(t *testing.T) []string {
	t.Helper()
	files, _ := filepath.Glob("scripts/*.js")
	goFiles, _ := filepath.Glob("*.go")
	goFiles = slices.DeleteFunc(goFiles, func(name string) bool { return strings.HasSuffix(name, "_test.go") })
	var source []byte
	for _, file := range slices.Concat(files, goFiles, []string{"page.html", "papers.html"}) {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		source = append(source, data...)
	}
	code := regexp.MustCompile(`(?s)/\*\*.*?\*/`).ReplaceAllString(string(source), "")
	value := regexp.MustCompile(`\$\{[^}]*\}`)
	var phrases []string
	for _, match := range regexp.MustCompile("\\bt`([^`]*)`|(?:[{(]t |\\.t\\()\"([^\"]*)\"").FindAllStringSubmatch(code, -1) {
		phrases = append(phrases, value.ReplaceAllString(match[1]+match[2], "{}"))
	}
	for _, match := range regexp.MustCompile(`\bcount\([^"]*, "([a-z ]+)"\)`).FindAllStringSubmatch(code, -1) {
		phrases = append(phrases, "{} "+match[1], "{} "+match[1]+"s")
	}
	slices.Sort(phrases)
	return slices.Compact(phrases)
}

func TestPortugueseHasEveryPhraseAndNoOther(t *testing.T) {
	phrases := portuguese(t).Phrases
	if diff := cmp.Diff(phrasesInUse(t), slices.Sorted(maps.Keys(phrases))); diff != "" {
		t.Errorf("(-in use +translated):\n%s", diff)
	}
	for phrase, translation := range phrases {
		if strings.Count(phrase, "{}") != strings.Count(translation, "{}") {
			t.Errorf("%q has other values than %q", translation, phrase)
		}
	}
}

func TestNewLanguageRefusesWhatItLacks(t *testing.T) {
	for _, tag := range []string{"", "fr", "../page"} {
		if _, err := html.NewLanguage(tag); err == nil {
			t.Errorf("%q is accepted", tag)
		}
	}
}
