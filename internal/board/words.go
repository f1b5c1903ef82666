package board

import (
	_ "embed"
	"encoding/json"
	"net/http"
	"strings"
	"sync"

	"github.com/danielgtaylor/huma/v2"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"

	"github.com/atoll-routing/atoll/internal/render/html"
)

// portugueseSentences has the broken rules, the mistakes and the refusals that a dispatcher meets, with {} for each value.
//
//go:embed languages/pt.json
var portugueseSentences []byte

var inPortuguese = sync.OnceValue(func() func(string) string {
	var sentences map[string]string
	language, err := html.NewLanguage("pt")
	utilruntime.Must(err)
	utilruntime.Must(json.Unmarshal(portugueseSentences, &sentences))
	return language.Translator(sentences)
})

// say puts a message into the language of a request's lang.
func say(r *http.Request, message string) string {
	if strings.HasPrefix(r.URL.Query().Get("lang"), "pt") {
		return inPortuguese()(message)
	}
	return message
}

// sayProblem returns a copy, since requests share some problems.
func sayProblem(r *http.Request, problem *huma.ErrorModel) *huma.ErrorModel {
	said := *problem
	said.Detail, said.Errors = say(r, problem.Detail), nil
	for _, fault := range problem.Errors {
		said.Errors = append(said.Errors, &huma.ErrorDetail{Location: fault.Location, Value: fault.Value, Message: say(r, fault.Message)})
	}
	return &said
}
