package save

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode"
	"unicode/utf8"

	"github.com/atoll-routing/atoll/internal/load/document"
)

// CompactJSON is the format json on one line.
const CompactJSON = "compact json"

// Encode writes a value as json or yaml.
func Encode[T any](w io.Writer, format string, value T) error {
	if format == "yaml" {
		return document.WriteYAML(w, value)
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	// Indenting can make a file several times as large, and so too large to read.
	if format != CompactJSON && text.Len() <= document.MaxBytes/8 {
		var indented bytes.Buffer
		if err := json.Indent(&indented, text.Bytes(), "", "  "); err != nil {
			return err
		}
		text = indented
	}
	_, err := w.Write(escapeControls(text.Bytes()))
	return err
}

// escapeControls escapes what JSON allows in a string as it is, and a terminal would obey.
func escapeControls(text []byte) []byte {
	escaped := make([]byte, 0, len(text))
	for {
		at := bytes.IndexFunc(text, func(r rune) bool { return r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) })
		if at < 0 {
			return append(escaped, text...)
		}
		control, size := utf8.DecodeRune(text[at:])
		escaped, text = fmt.Appendf(append(escaped, text[:at]...), `\u%04x`, control), text[at+size:]
	}
}

// FormatOf returns the format that a file's name asks for, or "".
func FormatOf(path string) string {
	switch Extension(path) {
	case ".json":
		return "json"
	case ".yaml", ".yml":
		return "yaml"
	case ".sol":
		return "sol"
	}
	return ""
}
