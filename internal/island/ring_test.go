package island

import (
	"context"
	"errors"
	"log/slog"
	"math/rand/v2"
	"net"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/operator/pki"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

const (
	testRingName = "atoll-day"
	testRun      = "run"
)

// testRing runs islands on the loopback interface, and stands in for the cluster's DNS.
type testRing struct {
	t           *testing.T
	authority   *pki.Authority
	credentials pki.Credentials
	operator    *Client

	mu        sync.Mutex
	addresses map[string]string
	dnsIsDown bool
}

func newTestRing(t *testing.T) *testRing {
	r := &testRing{t: t, addresses: map[string]string{}}
	r.authority = must(pki.LoadAuthority(must(pki.GenerateAuthority())))
	r.credentials = must(r.authority.Issue(testRun))
	r.operator = NewClient(r.authority.OperatorConfig(testRun), nil)
	t.Cleanup(r.operator.Close)
	return r
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (r *testRing) LookupSRV(_ context.Context, service, _, name string) (string, []*net.SRV, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.dnsIsDown || service != PortName || name != testRingName {
		return "", nil, errors.New("no such host")
	}
	var records []*net.SRV
	for host := range r.addresses {
		records = append(records, &net.SRV{Target: host + ".shop.svc.corp.test."})
	}
	return "", records, nil
}

func (r *testRing) dial(ctx context.Context, network, address string) (net.Conn, error) {
	host, _, _ := strings.Cut(address, ":")
	r.mu.Lock()
	address = r.addresses[host]
	r.mu.Unlock()
	return new(net.Dialer).DialContext(ctx, network, address)
}

// testIsland keeps its DNS record after stop, as a dead pod does.
type testIsland struct {
	*testRing
	island  *Island
	address string
	// stop returns once the island has left.
	stop func()
}

func dnsName(ordinal int) string { return PodName(testRingName, ordinal) + "." + testRingName }

func (r *testRing) start(ordinal, cores int) testIsland {
	listener := must(new(net.ListenConfig).Listen(r.t.Context(), "tcp", "127.0.0.1:0"))
	island := must(New(Config{
		Ring: testRingName, Ordinal: ordinal, Cores: cores, Credentials: r.credentials,
		Log: slog.New(slog.DiscardHandler), Resolver: r, Dial: r.dial,
	}))
	r.mu.Lock()
	r.addresses[dnsName(ordinal)] = listener.Addr().String()
	r.mu.Unlock()

	ctx, cancel := context.WithCancel(r.t.Context())
	var serving sync.WaitGroup
	serving.Go(func() {
		if err := island.Serve(ctx, listener); err != nil {
			r.t.Errorf("island %d: %v", ordinal, err)
		}
	})
	stop := func() { cancel(); serving.Wait() }
	// The last island has no heir, so it stays until a poll confirms its best.
	r.t.Cleanup(func() { island.state.report(&Standing{}); stop() })
	return testIsland{testRing: r, island: island, address: listener.Addr().String(), stop: stop}
}

// endless searches until the test ends, and migrates after every generation.
var endless = solver.Settings{Limits: ring.Limits{Time: time.Hour}, Migration: migration.Policy{Interval: 1}}

// baselineOnly ends at once with the savings routes.
var baselineOnly = solver.Settings{Algorithm: solver.Savings}

func (i testIsland) assign(p *problem.Problem, assignment Assignment) {
	i.t.Helper()
	if err := i.operator.Assign(i.t.Context(), i.address, must(EncodeProblem(p)), assignment); err != nil {
		i.t.Fatal(err)
	}
}

func (i testIsland) poll(poll Poll) Report {
	i.t.Helper()
	report, err := i.operator.Poll(i.t.Context(), i.address, poll)
	if err != nil {
		i.t.Fatal(err)
	}
	return report
}

func (i testIsland) await(what string, holds func(Report) bool) Report {
	i.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(20 * time.Millisecond) {
		report := i.poll(Poll{})
		if holds(report) {
			return report
		}
		if time.Now().After(deadline) {
			i.t.Fatalf("waited in vain for %s; the last report is %+v", what, report)
		}
	}
}

func isDone(report Report) bool { return report.State == Done }

// testDay scatters stops on a plane, each with an order that fits the one vehicle type.
func testDay(stops int) *problem.Problem {
	rng := rand.New(rand.NewPCG(1, 0))
	p := &problem.Problem{
		Depots: []problem.Depot{{ID: "depot", Window: problem.Window{End: problem.Never}}},
		Types:  []problem.VehicleType{{Name: "truck", Capacity: 10, Count: problem.Unlimited, Tariff: problem.Tariff{PerKm: 1}}},
		Travel: problem.Travel{Plane: &problem.Plane{GrainMetres: 1}, Points: []problem.Point{{}}},
	}
	for i := range stops {
		p.Stops = append(p.Stops, problem.Stop{ID: PodName("stop", i), Demand: 1 + rng.Int64N(9)})
		p.Travel.Points = append(p.Travel.Points, problem.Point{X: 50 * rng.Float64(), Y: 50 * rng.Float64()})
	}
	return p
}

// tripPerStop is feasible for any testDay, and poor.
func tripPerStop(p *problem.Problem) solution.Solution {
	var s solution.Solution
	for i, stop := range p.Stops {
		s.Routes = append(s.Routes, problem.Route{Visits: []problem.Visit{{Stop: i, Quantity: stop.Demand}}})
	}
	return s
}
