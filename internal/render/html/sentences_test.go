package html

import (
	"fmt"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/result"
)

func portugueseSentences(t *testing.T) map[string]string {
	t.Helper()
	language, err := NewLanguage("pt")
	if err != nil {
		t.Fatal(err)
	}
	return language.Sentences
}

func TestEveryCauseAndWarningHasATranslation(t *testing.T) {
	sentences, formats := portugueseSentences(t), formatsInUse(t, "../../..")
	for format, place := range formats {
		if sentences[format] == "" {
			t.Errorf("%s: add %q to languages/pt/sentences.json, and keep what is there for stored results", place, format)
		}
	}
	for _, source := range sentenceSources {
		found := false
		for _, place := range formats {
			found = found || strings.Contains(strings.ReplaceAll(place, `\`, "/"), "/"+source+"/")
		}
		if !found {
			t.Errorf("no sentence was found in %s: has a function in sinkFunction been renamed?", source)
		}
	}
}

func TestEachTranslationIsTheOneThatIsUsed(t *testing.T) {
	withValues := func(format string) string {
		for i := 1; strings.Contains(format, "{}"); i++ {
			format = strings.Replace(format, "{}", fmt.Sprintf("<%d>", i), 1)
		}
		return format
	}
	sentences := portugueseSentences(t)
	tr := newTranslator(sentences, &result.Day{})
	for english, translated := range sentences {
		if p := newPattern(english, translated); len(p.english) != len(p.translated) {
			t.Fatalf("%q must have the values of %q, and any at either end in its place", translated, english)
		}
	}
	for english, translated := range sentences {
		if got, want := tr.translate(withValues(english)), withValues(translated); got != want {
			t.Errorf("%q becomes %q, want %q", english, got, want)
		}
	}
}

func TestTranslatesWholeSentencesButNotUsersText(t *testing.T) {
	tr := newTranslator(portugueseSentences(t), &result.Day{VehicleTypes: []result.VehicleType{{Name: "truck or the trip"}}})
	for english, want := range map[string]string{
		"no trip is left of truck or the trip (count 1) or van (vehicles 2, maxShift 10h); locked routes take 1": "" +
			"não resta nenhuma viagem de truck or the trip (viagens: 1) ou van (veículos: 2, maxShift 10h); as rotas travadas ocupam 1",
		"the trip takes 2h; depot hub is open for 1h; as for its pickup, the round trip with its loading takes 3h; the maxShift of van is 2h": "" +
			"a viagem leva 2h; o depósito hub fica aberto por 1h; quanto à coleta, a ida e volta com o carregamento leva 3h; o maxShift de van é 2h",
		`spec.vehicleTypes[0].breaks[1].window (vehicle type "the stop"): is never owed, since no shift can begin by 11:00:00 and end after 13:00:00`: "" +
			`spec.vehicleTypes[0].breaks[1].window (tipo de veículo "the stop"): nunca é devida, pois nenhuma jornada pode começar até 11:00:00 e terminar depois de 13:00:00`,
		`non-stop or.csv, row 7, column C "row or stop": repeats the header, so it is left out (and 2 more like it)`: "" +
			`non-stop or.csv, linha 7, coluna C "row or stop": repete o cabeçalho, então fica de fora (e mais 2 semelhantes)`,
		"words that no release wrote": "words that no release wrote",
	} {
		if got := tr.translate(english); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
