package board

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/atoll-routing/atoll/internal/plan"
)

// Problem returns an error in the form of RFC 9457. The faults of a plan come with their field paths,
// and an error that says nothing of its status gets the given one.
func Problem(err error, status int) *huma.ErrorModel {
	if problem, ok := errors.AsType[*huma.ErrorModel](err); ok {
		return problem
	}
	problem := &huma.ErrorModel{Status: status, Detail: err.Error()}
	faults, invalid := errors.AsType[plan.Faults](err)
	for _, fault := range faults {
		detail := &huma.ErrorDetail{Location: fault.Path, Message: fault.Message}
		if fault.Owner != "" {
			detail.Value = fault.Owner
		}
		problem.Errors = append(problem.Errors, detail)
	}
	switch {
	case invalid:
		problem.Status = http.StatusUnprocessableEntity
	case errors.Is(err, ErrNotFound):
		problem.Status = http.StatusNotFound
	case errors.Is(err, ErrRaced), errors.Is(err, ErrNoRoads):
		problem.Status = http.StatusConflict
	}
	problem.Title = http.StatusText(problem.Status)
	return problem
}

// Refuse returns an error that a request is answered with as it stands.
func Refuse(status int, format string, args ...any) error {
	return huma.NewError(status, fmt.Sprintf(format, args...))
}

func invalid(path, format string, args ...any) error {
	return plan.Faults{{Path: path, Message: fmt.Sprintf(format, args...)}}
}

// explain logs an error that is the server's own, and keeps its text from the caller.
func (s *Server) explain(err error) *huma.ErrorModel {
	problem := Problem(err, http.StatusInternalServerError)
	if problem.Status == http.StatusInternalServerError {
		s.Log.Error("A request failed", "error", err)
		problem.Detail = "the board could not do that; its log says why"
	}
	return problem
}

// WriteProblem answers a request that no operation of the API has taken.
func WriteProblem(w http.ResponseWriter, problem *huma.ErrorModel) {
	w.Header().Set("Content-Type", "application/problem+json")
	maps.Copy(w.Header(), headersOf(problem))
	w.WriteHeader(problem.Status)
	_ = json.NewEncoder(w).Encode(problem) // The caller has gone.
}

func headersOf(problem *huma.ErrorModel) http.Header {
	switch problem.Status {
	case http.StatusUnauthorized:
		return http.Header{"Www-Authenticate": {"Bearer"}}
	case http.StatusTooManyRequests:
		return http.Header{"Retry-After": {"1"}}
	}
	return nil
}
