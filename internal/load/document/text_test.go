package document

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func TestTextDecodesUnicode(t *testing.T) {
	const want = "name: São Paulo 🚚\r\n"
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		data, err := e.NewEncoder().Bytes([]byte(want))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Text(data); err != nil || string(got) != want {
			t.Errorf("%v: got %q and error %v", e, got, err)
		}
	}
}

func TestTextEndsLinesThatHaveOnlyCR(t *testing.T) {
	if got, err := Text([]byte("a\rb\r")); err != nil || string(got) != "a\nb\n" {
		t.Errorf("got %q and error %v", got, err)
	}
}

func TestTextDoesNotGuessACodePage(t *testing.T) {
	const want = "line 2 is not UTF-8; save the file as UTF-8 text"
	if _, err := Text([]byte("id: a\nname: S\xe3o Paulo\n")); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
