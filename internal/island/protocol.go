// Package island is one pod of a run: an HTTPS server that takes a problem from the operator,
// searches it, and trades solutions with the other pods. It also holds the operator's client.
//
// The protocol is private. The operator replaces any island that does not run its own image.
package island

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/ring"
)

// The ports of an island.
const (
	// Port serves the operator and the other islands, over mutual TLS.
	Port = 8443
	// PortName is Port's name in the headless Service, and so in its SRV records.
	PortName = "https"
	// HealthPort answers the kubelet, which has no certificate, with an empty 200.
	HealthPort = 8081
)

const (
	assignmentPath = "/v1/assignment"
	pollPath       = "/v1/poll"
	migrantsPath   = "/v1/migrants"
	// senderHeader holds the ordinal of the island that sends migrants.
	senderHeader = "Atoll-Island"

	// maxAssignmentBytes has room for several matrices of 5,000 places.
	maxAssignmentBytes = 1 << 30
	// maxPollBytes has room for a score that is short at every priority.
	maxPollBytes = 64 << 10
	// A batch takes no more solutions once it is full. One alone may be larger: maxBatchBytes has room
	// for problem.MaxTrips trips with their times and breaks.
	fullBatchBytes  = 4 << 20
	maxBatchBytes   = 12 << 20
	maxReportBytes  = maxBatchBytes * 3 / 2
	maxTextBytes    = 1024
	maxDNSNameBytes = 253
)

// State is what an island is doing.
type State string

// The states of an island.
const (
	// Waiting has no problem yet.
	Waiting State = "Waiting"
	// Searching has not reached a limit yet.
	Searching State = "Searching"
	// Done has ended its search, and idles until the operator removes it.
	Done State = "Done"
	// Leaving was told to stop before it was done.
	Leaving State = "Leaving"
)

// Assignment tells an island how to search the problem that comes with it.
type Assignment struct {
	Settings solver.Settings
	// Start is the run's best so far, if it has one.
	Start *solution.Solution
	// Elapsed is the part of the time limit that is already spent.
	Elapsed time.Duration
}

// Poll asks an island for a Report.
type Poll struct {
	// Members are the ordinals of the islands at work.
	Members []int
	// Known describes the operator's best, if it has one.
	Known *Standing
	// TimeLeft is the time until the run's deadline, if it has one. The search ends then, with or
	// without an operator.
	TimeLeft *time.Duration
}

// Standing is all that it takes to rank a solution.
type Standing struct {
	solution.Score
	Visits int
	Effort solution.Effort
}

// StandingOf returns the standing of a solution.
func StandingOf(s solution.Scored) *Standing {
	return &Standing{Score: s.Score, Visits: s.VisitCount(), Effort: s.Effort}
}

// isBeatenBy is solution.Scored.Beats for a rival whose routes are elsewhere.
func (s *Standing) isBeatenBy(other solution.Scored) bool {
	if better := other.Score.Better(s.Score); better || s.Better(other.Score) {
		return better
	}
	visits := other.VisitCount()
	return visits < s.Visits || visits == s.Visits && other.Effort.Less(s.Effort)
}

// Report is an island's answer to a Poll.
type Report struct {
	State State
	// Failure says why the search of an island that is Done broke off, if it did.
	Failure string
	// Expired is set if the deadline, and no limit, ended the search.
	Expired bool
	// Elapsed includes the assignment's.
	Elapsed time.Duration
	// SettledAt is the Elapsed at which the first annealings of all its cores had ended, or zero.
	SettledAt time.Duration
	Cores     int32
	// Bound is zero but on the one island that proves it.
	Bound ring.Bound
	// Score is that of the island's best, if it has one.
	Score *solution.Score
	// Best is sent only if it beats the poll's Known. The reader must verify it.
	Best                     *solution.Solution `json:"-"`
	Generations              int64
	Sent, Received, Rejected int64
	// SentTo is the DNS name that last took migrants, and ReceivedFrom the pod that last sent some.
	SentTo, ReceivedFrom string
}

// wireReport is a Report with its solution in the compact form of a batch.
type wireReport struct {
	Report
	Batch []byte
}

func encodeReport(report Report) ([]byte, error) {
	wire := wireReport{Report: report}
	if report.Best != nil {
		wire.Batch = encodeBatch([]solution.Solution{*report.Best})
	}
	return json.Marshal(wire)
}

// decodeReport accepts only what is safe to copy into a plan's status.
func decodeReport(data []byte) (Report, error) {
	var wire wireReport
	if err := json.Unmarshal(data, &wire); err != nil {
		return Report{}, err
	}
	report := wire.Report
	switch {
	case !slices.Contains([]State{Waiting, Searching, Done, Leaving}, report.State):
		return Report{}, errors.New("unknown state")
	case min(int64(report.Elapsed), int64(report.SettledAt), int64(report.Cores), report.Generations, report.Sent, report.Received, report.Rejected) < 0:
		return Report{}, errors.New("a negative count")
	case len(report.Failure) > maxTextBytes || max(len(report.SentTo), len(report.ReceivedFrom)) > maxDNSNameBytes:
		return Report{}, errors.New("overlong text")
	case report.Score != nil && len(report.Score.Shortage) > maxPollBytes:
		return Report{}, errors.New("overlong score")
	case wire.Batch == nil:
		return report, nil
	}
	batch, err := decodeBatch(wire.Batch)
	if err != nil {
		return Report{}, err
	}
	if len(batch) != 1 {
		return Report{}, fmt.Errorf("%d solutions in place of one", len(batch))
	}
	report.Best = &batch[0]
	return report, nil
}

// PodName returns the name that a ring's StatefulSet gives to one island.
func PodName(ring string, ordinal int) string { return ring + "-" + strconv.Itoa(ordinal) }

// Ordinal is the inverse of PodName.
func Ordinal(ring, pod string) (ordinal int, ok bool) {
	ordinal, err := strconv.Atoi(strings.TrimPrefix(pod, ring+"-"))
	return ordinal, err == nil && ordinal >= 0 && pod == PodName(ring, ordinal)
}
