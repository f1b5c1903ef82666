package island

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"

	"github.com/atoll-routing/atoll/internal/operator/pki"
)

var (
	errNotSearching = errors.New("this island is not in the ring")
	errInfeasible   = errors.New("infeasible migrant")
)

// handler serves callers that TLS has admitted. Only the operator can get the problem back.
func (i *Island) handler() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("POST "+assignmentPath, operatorOnly(endpoint(maxAssignmentBytes, i.serveAssignment)))
	mux.Handle("POST "+pollPath, operatorOnly(endpoint(maxPollBytes, i.servePoll)))
	mux.Handle("POST "+recallPath, operatorOnly(endpoint(0, i.serveRecall)))
	mux.Handle("POST "+migrantsPath, endpoint(maxBatchBytes, i.serveMigrants))
	mux.Handle("POST "+tokenPath, endpoint(maxTokenBytes, i.serveToken))
	return mux
}

func operatorOnly(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !pki.IsOperator(r.TLS) {
			http.Error(w, "only the operator may call this", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// endpoint bounds a request's body, and turns serve's error into a status.
func endpoint(maxBytes int64, serve func(*http.Request) ([]byte, error)) http.Handler {
	return http.MaxBytesHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answer, err := serve(r)
		if err != nil {
			http.Error(w, err.Error(), statusOf(err))
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(answer) // A caller that has gone will ask again.
	}), maxBytes)
}

func statusOf(err error) int {
	var tooLarge *http.MaxBytesError
	switch {
	case errors.As(err, &tooLarge):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, errNotSearching):
		return http.StatusServiceUnavailable
	case errors.Is(err, errInfeasible):
		return http.StatusUnprocessableEntity
	default:
		return http.StatusBadRequest
	}
}

func (i *Island) serveAssignment(r *http.Request) ([]byte, error) {
	next, err := decodeTask(r.Body)
	if err != nil {
		return nil, err
	}
	i.assign(next)
	return nil, nil
}

func (i *Island) servePoll(r *http.Request) ([]byte, error) {
	var poll Poll
	if err := json.NewDecoder(r.Body).Decode(&poll); err != nil {
		return nil, fmt.Errorf("reading the poll: %w", err)
	}
	i.link.peers.hint(poll.Members)
	i.setDeadline(poll.TimeLeft)
	report := i.state.report(poll.Known)
	report.Cores = int32(i.config.Cores)
	report.Sent, report.SentTo = i.link.progress()
	return encodeReport(report)
}

func (i *Island) serveMigrants(r *http.Request) ([]byte, error) {
	err := i.admit(r)
	if err != nil && !errors.Is(err, errNotSearching) {
		i.state.reject()
	}
	return nil, err
}

// admit takes in a batch whole, or not at all.
func (i *Island) admit(r *http.Request) error {
	sender, err := strconv.ParseUint(r.Header.Get(senderHeader), 10, 16)
	if err != nil {
		return fmt.Errorf("the %s header is not an ordinal", senderHeader)
	}
	data, err := io.ReadAll(r.Body)
	if err != nil {
		return err
	}
	migrants, err := decodeBatch(data)
	if err != nil {
		return err
	}
	others, record, err := i.state.welcome(PodName(i.config.Ring, int(sender)), migrants)
	if err != nil {
		return err
	}
	i.link.arrive(others, record)
	return nil
}
