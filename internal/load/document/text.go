package document

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Text returns a file as UTF-8 with no byte-order mark, and with lines that end in LF or CRLF.
// It reads UTF-8, and UTF-16 that has a mark.
func Text(data []byte) ([]byte, error) { return TextOr(encoding.Nop, data) }

// TextOr is Text for a file that is in a code page unless it is in Unicode.
func TextOr(codePage encoding.Encoding, data []byte) ([]byte, error) {
	if !utf8.Valid(data) {
		var err error
		if data, _, err = transform.Bytes(transform.Chain(unicode.BOMOverride(codePage.NewDecoder()), encoding.UTF8Validator), data); err != nil {
			return nil, fmt.Errorf("line %d is not UTF-8; save the file as UTF-8 text", lineAt(data, len(data)))
		}
	}
	data = bytes.TrimLeft(data, "\ufeff")
	if !bytes.ContainsRune(data, '\n') && bytes.ContainsRune(data, '\r') {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return data, nil
}

func lineAt(text []byte, offset int) int {
	return 1 + bytes.Count(text[:min(offset, len(text))], []byte("\n"))
}
