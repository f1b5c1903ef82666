// Package page serves the dispatcher's page and the driver's. They hold no data and no rule: their scripts
// ask the board's API for both.
package page

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"time"

	utilruntime "k8s.io/apimachinery/pkg/util/runtime"

	"github.com/atoll-routing/atoll/internal/render/html"
)

//go:embed *.html icon.svg bundles styles languages
var files embed.FS

const policy = "default-src 'self'; base-uri 'none'; form-action 'none'; object-src 'none'; frame-ancestors 'none'"

// Handler serves the pages and their files.
func Handler() http.Handler {
	mux := http.NewServeMux()
	serve := func(path, name string, content []byte) {
		tag := fmt.Sprintf(`"%.12x"`, sha256.Sum256(content))
		mux.HandleFunc("GET "+path, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Security-Policy", policy)
			w.Header().Set("Cache-Control", "no-cache")
			w.Header().Set("ETag", tag)
			http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
		})
	}
	for path, name := range map[string]string{
		"/{$}": "board.html", "/board.js": "bundles/board.js", "/icon.svg": "icon.svg", "/licences.txt": "bundles/licences.txt",
		"/driver/{$}": "driver.html", "/driver/driver.js": "bundles/driver.js", "/driver/worker.js": "bundles/worker.js",
	} {
		serve(path, name, read(name))
	}
	style, err := html.Style(html.Language{})
	utilruntime.Must(err)
	sheet := bytes.NewBufferString(style)
	for _, name := range []string{"common", "forms", "day", "advice", "driver"} {
		sheet.Write(read("styles/" + name + ".css"))
	}
	serve("/board.css", "board.css", sheet.Bytes())
	serve("/pt.json", "pt.json", portuguese())
	return mux
}

func read(name string) []byte {
	content, err := files.ReadFile(name)
	utilruntime.Must(err)
	return content
}

// portuguese joins the pages' own words to the report's.
func portuguese() []byte {
	var own html.Language
	language, err := html.NewLanguage("pt")
	utilruntime.Must(err)
	utilruntime.Must(json.Unmarshal(read("languages/pt.json"), &own))
	maps.Copy(language.Phrases, own.Phrases)
	maps.Copy(language.Codes, own.Codes)
	content, err := json.Marshal(language)
	utilruntime.Must(err)
	return content
}
