package controllers

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/island"
	"github.com/atoll-routing/atoll/internal/operator/tracker"
)

const (
	// maxMessageBytes is the limit of a condition's message.
	maxMessageBytes  = 32 << 10
	stateUnreachable = "Unreachable"
)

var paused = cause{v1alpha1.ReasonSuspended, "The run is paused by spec.suspend or by 0 islands."}

func isFinal(phase v1alpha1.Phase) bool {
	return phase == v1alpha1.PhaseSucceeded || phase == v1alpha1.PhaseIncomplete || phase == v1alpha1.PhaseFailed
}

// describe writes what the pass has seen into its status, the result aside.
func (p *pass) describe(seen *observation) {
	p.status.Islands = seen.running()
	p.status.SearchTime.Duration = searchTime(seen.progress.Elapsed)
	if p.memo.run != nil || len(seen.targets) == 0 {
		p.status.Ring = describeRing(p.ring().name(), seen.progress.Islands)
	}
	defer p.describeSearched(seen)
	switch {
	case seen.ending != nil && (seen.refusal == nil || hasPassed(seen.deadline, p.now)):
		// A run whose last routes cannot be stored keeps trying, up to its deadline.
		ending := *seen.ending
		if seen.refusal != nil {
			ending.message += " " + refused(seen.refusal.Error()).message
		}
		p.finish(verdict(ending, p.status.Result))
		p.setCondition(v1alpha1.ConditionFinished, true, ending)
	case seen.wanted == 0:
		why := paused
		if seen.refusal != nil {
			why = *refused(seen.refusal.Error())
		}
		p.setPhase(v1alpha1.PhaseSuspended, why)
		p.removeCondition(v1alpha1.ConditionIslandsReady)
	default:
		p.describeSearch(seen)
	}
}

// describeSearched tells routes that islands have worked on from the first ones, which can be Ready too.
func (p *pass) describeSearched(seen *observation) {
	switch outline := p.memo.outline; {
	case outline != nil && !outline.needsIslands:
		p.setCondition(v1alpha1.ConditionSearched, true, cause{v1alpha1.ReasonNotNeeded, "The plan needs no search."})
	case seen.progress.Elapsed > 0:
		p.setCondition(v1alpha1.ConditionSearched, true, cause{v1alpha1.ReasonSearched, "Islands have searched."})
	case isFinal(p.status.Phase):
		p.setCondition(v1alpha1.ConditionSearched, false, endOf(&p.status))
	default:
		p.setCondition(v1alpha1.ConditionSearched, false, cause{readiness(&p.status).reason, "No island has searched yet."})
	}
}

func (p *pass) describeSearch(seen *observation) {
	working, trouble := seen.working(), seen.trouble()
	tally := fmt.Sprintf("%d of %d islands are at work.", working, seen.asked)
	islands := cause{v1alpha1.ReasonSearching, tally}
	switch {
	case trouble != nil && (trouble == seen.waiting || trouble == seen.withheld):
		islands = *trouble
	case trouble != nil:
		islands = cause{trouble.reason, tally + " " + trouble.message}
	case working < seen.wanted:
		islands.reason = v1alpha1.ReasonStarting
	}
	switch {
	case working > 0 && seen.ending == nil:
		p.setPhase(v1alpha1.PhaseRunning, cause{v1alpha1.ReasonSearching, tally})
	case working > 0 || p.status.Phase == v1alpha1.PhaseRunning && (islands.reason != v1alpha1.ReasonQueued || seen.hasIslands()):
		p.setPhase(v1alpha1.PhaseRunning, islands)
	default:
		p.setPhase(v1alpha1.PhasePending, islands)
	}
	p.setCondition(v1alpha1.ConditionIslandsReady, islands.reason == v1alpha1.ReasonSearching, islands)
}

func describeRing(ring string, islands []tracker.Island) []v1alpha1.IslandStatus {
	var statuses []v1alpha1.IslandStatus
	for _, heard := range islands {
		status := v1alpha1.IslandStatus{
			Pod:              island.PodName(ring, heard.Ordinal),
			State:            string(cmp.Or(heard.State, island.Waiting)),
			Cores:            heard.Cores,
			Generations:      heard.Generations,
			MigrantsSent:     heard.Sent,
			MigrantsReceived: heard.Received,
			MigrantsRejected: heard.Rejected,
			SentTo:           heard.SentTo,
			ReceivedFrom:     heard.ReceivedFrom,
		}
		if heard.Err != nil {
			status.State = stateUnreachable
		}
		if heard.Score != nil {
			status.BestCost = new(math.Round(heard.Score.Cost*100) / 100)
		}
		statuses = append(statuses, status)
	}
	return statuses
}

// finish counts no islands although the pods go a moment later, so that no write has to follow.
func (p *pass) finish(phase v1alpha1.Phase, why cause) {
	p.setPhase(phase, why)
	p.removeCondition(v1alpha1.ConditionIslandsReady)
	p.setCondition(v1alpha1.ConditionInputsChanged, false, upToDate)
	p.status.Islands, p.status.CompletionTime = 0, new(metav1.NewTime(p.now))
	if p.status.Result != nil {
		// The next run starts from the result.
		p.status.Previous = newPrevious(startFromOf(&p.status), nil, nil)
	}
}

// setPhase also sets the conditions that follow from the phase.
func (p *pass) setPhase(phase v1alpha1.Phase, why cause) {
	p.status.Phase = phase
	p.setCondition(v1alpha1.ConditionReady, phase == v1alpha1.PhaseSucceeded, why)
	p.setCondition(v1alpha1.ConditionReconciling, phase == v1alpha1.PhasePending || phase == v1alpha1.PhaseRunning, why)
	p.setCondition(v1alpha1.ConditionStalled, phase == v1alpha1.PhaseIncomplete || phase == v1alpha1.PhaseFailed, why)
	p.setCondition(v1alpha1.ConditionFinished, isFinal(phase), why)
}

func (p *pass) setCondition(conditionType string, holds bool, why cause) {
	condition := metav1.Condition{
		Type:               conditionType,
		Status:             metav1.ConditionFalse,
		Reason:             why.reason,
		Message:            truncate(why.message, maxMessageBytes),
		ObservedGeneration: p.plan.Generation,
		LastTransitionTime: metav1.NewTime(p.now),
	}
	if holds {
		condition.Status = metav1.ConditionTrue
	} else if !slices.Contains([]string{v1alpha1.ConditionReady, v1alpha1.ConditionIslandsReady, v1alpha1.ConditionSearched}, conditionType) {
		// The others speak only when true; Ready has the message.
		condition.Message = ""
	}
	meta.SetStatusCondition(&p.status.Conditions, condition)
}

func (p *pass) removeCondition(conditionType string) {
	meta.RemoveStatusCondition(&p.status.Conditions, conditionType)
}

// truncate cuts text between characters, and says that it did.
func truncate(text string, maxBytes int) string {
	const mark = " [cut short]"
	if len(text) <= maxBytes {
		return text
	}
	return strings.ToValidUTF8(text[:maxBytes-len(mark)], "") + mark
}
