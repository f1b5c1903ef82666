package page_test

import (
	"encoding/json"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/board/page"
	"github.com/atoll-routing/atoll/internal/render/html"
)

func serve(t *testing.T) *boardtest.Client {
	server := httptest.NewServer(page.Handler())
	t.Cleanup(server.Close)
	return &boardtest.Client{T: t, URL: server.URL}
}

func TestServesOnlyItsFilesUnderItsPolicy(t *testing.T) {
	c := serve(t)
	for _, path := range []string{"/", "/driver/", "/board.js", "/driver/worker.js", "/licences.txt"} {
		header := c.Do("GET "+path, "").Expect(http.StatusOK).Header
		if !strings.HasPrefix(header.Get("Content-Security-Policy"), "default-src 'self';") {
			t.Errorf("%s has the headers %v", path, header)
		}
		c.Do("GET "+path, "", "If-None-Match: "+header.Get("ETag")).Expect(http.StatusNotModified)
	}
	c.Do("GET /styles/", "").Expect(http.StatusNotFound)
}

func TestPortugueseHasEveryPhraseAndNoOther(t *testing.T) {
	inUse, value := map[string]bool{}, regexp.MustCompile(`\$\{[^}]*\}`)
	phrase := regexp.MustCompile("\\bt`([^`]*)`")
	counted := regexp.MustCompile(`\bcount\([^"]*?, "([a-z ]+)"\)`)
	scripts := os.DirFS("scripts")
	boardtest.Must(t, fs.WalkDir(scripts, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		source, err := fs.ReadFile(scripts, path)
		for _, match := range phrase.FindAllStringSubmatch(string(source), -1) {
			inUse[value.ReplaceAllString(match[1], "{}")] = true
		}
		for _, match := range counted.FindAllStringSubmatch(string(source), -1) {
			inUse["{} "+match[1]], inUse["{} "+match[1]+"s"] = true, true
		}
		return err
	}))
	served := boardtest.Read[html.Language](serve(t).Do("GET /pt.json", "")).Phrases
	for english := range inUse {
		if served[english] == "" || strings.Count(english, "{}") != strings.Count(served[english], "{}") {
			t.Errorf("languages/pt.json has %q for %q", served[english], english)
		}
	}
	var own html.Language
	file, err := os.ReadFile("languages/pt.json")
	boardtest.Must(t, err)
	boardtest.Must(t, json.Unmarshal(file, &own))
	for english := range own.Phrases {
		if !inUse[english] {
			t.Errorf("no script says %q", english)
		}
	}
}
