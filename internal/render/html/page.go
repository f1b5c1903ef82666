// Package html writes a solved day as one HTML page that needs no other file and no network.
//
// The page holds the day as JSON, which its scripts draw, and the papers for drivers and the dock as
// markup from templates. The scripts put users' text only into text nodes, and the page's content
// security policy lets no other script run.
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
)

//go:embed *.html scripts/*.js styles/*.css languages
var assets embed.FS

// The files of each kind are joined in this order. The scripts share one scope.
var (
	styles  = []string{"base", "layout", "map", "timeline", "docks", "papers", "driver", "print"}
	scripts = []string{
		"day", "trucks", "language", "format", "dom", "paths", "colours", "contact", "loads", "orders", "selection", "search", "totals", "fleet", "history",
		"stores", "track", "docks", "timeline", "details", "viewport", "tiles", "painter", "map", "papers", "driver", "main",
	}
)

// Options change what a page shows.
type Options struct {
	// Tiles, if set, puts streets under the map.
	Tiles    *Tiles
	Language Language
	// Driver makes the page that of the day's one truck. See DriverDay.
	Driver bool
}

// settings is what the scripts need beside the day.
type settings struct {
	Language Language  `json:"language"`
	Tiles    *Tiles    `json:"tiles"`
	Shapes   [][]int32 `json:"shapes"`
	Driver   bool      `json:"driver"`
	// Phones holds the pieces of each text that is given as a phone.
	Phones map[string][]phonePiece `json:"phones"`
}

type content struct {
	Day           *result.Day
	Settings      settings
	Sheets, Lists []paper
	Policy        string
	Style         template.CSS
	Script        template.JS
}

// Write writes the page.
func Write(w io.Writer, day *result.Day, options Options) error {
	options.Language.Locale = cmp.Or(options.Language.Locale, "en")
	day = translated(day.ByStore(), options.Language.Sentences)
	layout, err := parseLayout(options.Language)
	if err != nil {
		return err
	}
	sheets, lists, err := newPapers(day, options.Language).render(layout)
	if err != nil {
		return err
	}
	style, err := join("styles/%s.css", styles)
	if err != nil {
		return err
	}
	script, err := join("scripts/%s.js", scripts)
	if err != nil {
		return err
	}
	style, script = style+fmt.Sprintf(":root { --page: %q; }\n", options.Language.t("Page {}", "")), "\"use strict\";\n"+script
	images := "data:"
	if options.Tiles != nil {
		images += " " + options.Tiles.origin
	}
	return layout.Execute(w, content{
		Day: day, Sheets: sheets, Lists: lists,
		Settings: settings{Language: options.Language, Tiles: options.Tiles, Shapes: encodeShapes(day.Trips), Driver: options.Driver, Phones: phonesOf(day)},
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
