package island

import (
	"bytes"
	"crypto/tls"
	"net/http"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/operator/pki"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

func clientTLS(t *testing.T, credentials pki.Credentials) *tls.Config {
	_, config, err := credentials.Configs()
	if err != nil {
		t.Fatal(err)
	}
	return config
}

func TestStrangersGetNothing(t *testing.T) {
	r, day := newTestRing(t), testDay(5)
	island := r.start(0, 1)
	island.assign(day, Assignment{Settings: baselineOnly})

	// Each stranger trusts the island, so only the island can be the one that refuses.
	presenting := func(certificates []tls.Certificate) *tls.Config {
		config := r.authority.OperatorConfig(testRun)
		config.Certificates = certificates
		return config
	}
	foreign := newTestRing(t)
	for name, config := range map[string]*tls.Config{
		"no certificate":                presenting(nil),
		"another run":                   presenting(clientTLS(t, must(r.authority.Issue("other"))).Certificates),
		"a run named like the operator": presenting(clientTLS(t, must(r.authority.Issue("operator.atoll.invalid"))).Certificates),
		"another authority's run":       presenting(clientTLS(t, foreign.credentials).Certificates),
		"another authority's operator":  presenting(foreign.authority.OperatorConfig(testRun).Certificates),
	} {
		stranger := NewClient(config, nil)
		if _, err := stranger.Poll(t.Context(), island.address, Poll{}); err == nil {
			t.Errorf("%s: got a report", name)
		}
		if err := stranger.send(t.Context(), island.address, migrantsPath, 1, encodeBatch([]solution.Solution{tripPerStop(day)})); err == nil {
			t.Errorf("%s: sent a migrant", name)
		}
	}
	if report := island.poll(Poll{}); report.Received+report.Rejected != 0 {
		t.Errorf("a stranger's request reached the handlers: %+v", report)
	}
}

func TestProblemGoesOnlyToItsOwnRun(t *testing.T) {
	r := newTestRing(t)
	island := r.start(0, 1)
	ofOtherRun := NewClient(r.authority.OperatorConfig("other"), nil)
	err := ofOtherRun.Assign(t.Context(), island.address, must(EncodeProblem(testDay(3))), Assignment{Settings: endless})
	if err == nil || island.poll(Poll{}).State != Waiting {
		t.Errorf("the island took another run's problem; the error is %v", err)
	}
}

func TestPeersMayOnlySendMigrants(t *testing.T) {
	r := newTestRing(t)
	island, peer := r.start(0, 1), NewClient(clientTLS(t, r.credentials), nil)
	for _, path := range []string{assignmentPath, pollPath} {
		_, err := peer.post(t.Context(), island.address, path, nil, strings.NewReader("{}"))
		wantError(t, err, "status 403")
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error %v, want one with %q", err, text)
	}
}

func TestBadMigrantsAreRejected(t *testing.T) {
	r, day := newTestRing(t), testDay(5)
	island, peer := r.start(0, 1), NewClient(clientTLS(t, r.credentials), nil)
	good := encodeBatch([]solution.Solution{tripPerStop(day)})
	send := func(batch []byte) error { return peer.send(t.Context(), island.address, migrantsPath, 7, batch) }
	wantError(t, send(good), "status 503")

	island.assign(day, Assignment{Settings: baselineOnly})
	before := island.await("the baseline", isDone)
	trip := func(visit problem.Visit) []byte {
		return encodeBatch([]solution.Solution{{Routes: []problem.Route{{Visits: []problem.Visit{visit}}}}})
	}
	wantError(t, send(good[:len(good)-1]), "status 400")
	wantError(t, send(trip(problem.Visit{Stop: 0, Quantity: 11})), "status 422")
	wantError(t, send(trip(problem.Visit{Stop: 5, Quantity: 1})), "status 422")
	_, err := peer.post(t.Context(), island.address, migrantsPath, http.Header{senderHeader: {"me"}}, bytes.NewReader(good))
	wantError(t, err, "status 400")
	// The island may hang up before its answer is read, so any error will do.
	if send(make([]byte, maxBatchBytes+1)) == nil {
		t.Error("a body over the limit was accepted")
	}
	if err := send(good); err != nil {
		t.Errorf("a good migrant after the bad ones: %v", err)
	}

	after := island.poll(Poll{})
	if after.Rejected != 5 || after.Received != 1 || after.ReceivedFrom != "atoll-day-7" || *after.Score != *before.Score {
		t.Errorf("got %+v, want 5 rejected, 1 received from atoll-day-7, and the same best", after)
	}
}

func TestBadAssignmentsAreRefused(t *testing.T) {
	r := newTestRing(t)
	island := r.start(0, 1)
	noDepot := testDay(3)
	noDepot.Depots = nil
	wantError(t, r.operator.Assign(t.Context(), island.address, must(EncodeProblem(noDepot)), Assignment{}), "invalid problem")
	_, err := r.operator.post(t.Context(), island.address, assignmentPath, nil, strings.NewReader(`{}{"Sto`))
	wantError(t, err, "reading the problem")
	if state := island.poll(Poll{}).State; state != Waiting {
		t.Errorf("state = %s, want Waiting", state)
	}
}
