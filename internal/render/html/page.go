// Package html writes a solved day as one HTML page that needs no other file and no network.
//
// The page holds the day as JSON, which its scripts draw, and the papers for drivers and the dock as
// markup from templates. The scripts put users' text only into text nodes, and the page's content
// security policy lets no other script run.
//
// Other pages can share its parts: Data, Papers and Style here, and the modules in scripts.
package html

import (
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"regexp"
	"strings"

	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/costs"
)

//go:embed *.html bundle.js styles/*.css languages
var assets embed.FS

// styles are joined in this order.
var styles = []string{"base", "layout", "map", "timeline", "docks", "papers", "driver", "print"}

// Options change what a page shows.
type Options struct {
	// Tiles, if set, puts streets under the map.
	Tiles    *Tiles
	Language Language
	// Driver makes the page that of the day's one truck. See DriverDay.
	Driver bool
}

// Data is what the scripts draw. Its JSON is the type Data of scripts/types.d.ts.
type Data struct {
	Day    *result.Day `json:"day"`
	Shapes [][]int32   `json:"shapes"`
	// Phones holds the pieces of each text that is given as a phone.
	Phones map[string][]phonePiece `json:"phones"`
	// Words holds what is said of some trips, by their index.
	Words map[int]tripWords `json:"words"`
	// Costs is nil on a driver's page.
	Costs *costs.Costs `json:"costs,omitempty"`
}

// NewData returns a day by store, with its sentences in a language.
func NewData(day *result.Day, language Language) *Data {
	toServe := costs.Of(day)
	day = translated(day.ByStore(), language.Sentences)
	return &Data{Day: day, Costs: toServe, Shapes: encodeShapes(day.Trips), Phones: phonesOf(day), Words: newWriter(language).aboutTrips(day)}
}

// Style returns the style sheet of the scripts' components and of the papers.
func Style(language Language) (string, error) {
	style, err := join("styles/%s.css", styles)
	return style + fmt.Sprintf(":root { --page: %q; }\n", language.t("Page {}", "")), err
}

// settings is what report.js needs beside the data.
type settings struct {
	Language Language `json:"language"`
	Tiles    *Tiles   `json:"tiles"`
	Driver   bool     `json:"driver"`
}

type content struct {
	Data     *Data
	Settings settings
	Papers   Papers
	Policy   string
	Style    template.CSS
	Script   template.JS
}

// Write writes the page.
func Write(w io.Writer, day *result.Day, options Options) error {
	options.Language.Locale = cmp.Or(options.Language.Locale, "en")
	data := NewData(day, options.Language)
	layout, layoutErr := parseLayout(options.Language)
	papers, papersErr := NewPapers(data, options.Language)
	style, styleErr := Style(options.Language)
	script, scriptErr := join("%s.js", []string{"bundle"})
	if err := cmp.Or(layoutErr, papersErr, styleErr, scriptErr); err != nil {
		return err
	}
	images := "data:"
	if options.Tiles != nil {
		images += " " + options.Tiles.origin
	}
	return layout.Execute(w, content{
		Data: data, Papers: papers, Settings: settings{Language: options.Language, Tiles: options.Tiles, Driver: options.Driver},
		Policy: fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; script-src %s; style-src %s; img-src %s",
			digest(script), digest(style), images),
		Style:  template.CSS(style), //nolint:gosec // Embedded files, not input.
		Script: template.JS(script), //nolint:gosec // Likewise.
	})
}

// indentation is in the templates for their reader. A large day would have megabytes of it.
var indentation = regexp.MustCompile(`\r?\n\s*`)

func parseLayout(language Language) (*template.Template, error) {
	source, err := join("%s.html", []string{"page", "papers"})
	if err != nil {
		return nil, err
	}
	return template.New("page").Funcs(template.FuncMap{"t": language.t, "phone": phonePieces}).Parse(indentation.ReplaceAllString(source, "\n"))
}

func join(pattern string, names []string) (string, error) {
	var joined strings.Builder
	for _, name := range names {
		data, err := assets.ReadFile(fmt.Sprintf(pattern, name))
		if err != nil {
			return "", err
		}
		joined.Write(data)
	}
	// A checkout on Windows may have CRLF, which a browser turns into LF before it takes the digest.
	return strings.ReplaceAll(joined.String(), "\r\n", "\n"), nil
}

func digest(source string) string {
	sum := sha256.Sum256([]byte(source))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
