package html

import (
	"maps"

	"github.com/atoll-routing/atoll/internal/result"
)

// Translator returns a function that puts messages into the language. It knows the sentences of causes and
// warnings, and more of the same form, and leaves other words in English.
func (l Language) Translator(more map[string]string) func(string) string {
	sentences := map[string]string{}
	maps.Copy(sentences, l.Sentences)
	maps.Copy(sentences, more)
	return newTranslator(sentences, &result.Day{}).translate
}
