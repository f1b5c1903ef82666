package board_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/render/html"
)

func TestRefusesInTheCallersLanguage(t *testing.T) {
	b, routes := solved(t)
	move := fmt.Sprintf(`{"kind":"move","from":{"trip":%q,"order":"s2"},"to":{"trip":%q}}`, boardtest.TripTo(routes, "s2").ID, boardtest.TripTo(routes, "n1").ID)
	b.Post("monday", "edits/try?lang=pt-BR", move).Expect(http.StatusOK, "leva 12; truck comporta 10")
	b.Post("monday", "edits?lang=pt", move).Expect(http.StatusUnprocessableEntity, "leva 12; truck comporta 10")
	body, header := form(t, "orders", "id,demand\nn1,must be\n")
	b.Do("POST plans/monday/preview?lang=pt", body, header).Expect(http.StatusOK, `deve ser um número, mas é \"must be\"`)
	b.As("").Do("GET plans?lang=pt", "").Expect(http.StatusUnauthorized, "é preciso o token")
	b.As("").Do("GET plans", "").Expect(http.StatusUnauthorized, "this needs the board's token")
}

func TestEachPortugueseSentenceIsTheOneThatIsUsed(t *testing.T) {
	var sentences map[string]string
	file, err := os.ReadFile("languages/pt.json")
	boardtest.Must(t, err)
	boardtest.Must(t, json.Unmarshal(file, &sentences))
	language, err := html.NewLanguage("pt")
	boardtest.Must(t, err)
	translate := language.Translator(sentences)
	for english, portuguese := range sentences {
		if got, want := translate(strings.ReplaceAll(english, "{}", "<7>")), strings.ReplaceAll(portuguese, "{}", "<7>"); got != want {
			t.Errorf("%q becomes %q, want %q", english, got, want)
		}
	}
}
