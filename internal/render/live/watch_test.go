package live

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func runningPlan() *v1alpha1.RoutingPlan {
	return &v1alpha1.RoutingPlan{ObjectMeta: metav1.ObjectMeta{Name: "day", Generation: 1}, Status: v1alpha1.RoutingPlanStatus{
		ObservedGeneration: 1,
		Phase:              v1alpha1.PhaseRunning,
		SearchTime:         metav1.Duration{Duration: 15 * time.Second},
		Result:             &v1alpha1.Result{Cost: 950, SavingPercent: new(5.0), Trips: 4},
		Conditions: []metav1.Condition{
			{Type: v1alpha1.ConditionReady, Status: metav1.ConditionFalse, Message: "Searching."},
			{Type: v1alpha1.ConditionIslandsReady, Status: metav1.ConditionFalse, Message: "No room for a pod."},
		},
		Ring: []v1alpha1.IslandStatus{
			{
				Pod: "atoll-day-0", State: "Searching", BestCost: new(950.0), Generations: 120, MigrantsReceived: 3, MigrantsSent: 4,
				ReceivedFrom: "atoll-day-2", SentTo: "atoll-day-1.atoll-day",
			},
			{Pod: "atoll-day-1", State: "Waiting"},
		},
	}}
}

func TestWatchDrawsOverItsPictureOnATerminal(t *testing.T) {
	var out strings.Builder
	view := &watchView{out: &out, size: func() (int, int) { return 100, 30 }}
	view.show(runningPlan())
	view.show(runningPlan())
	const picture = `day  Running  |█████               |  15s of 1m0s
cost 950.00  saving 5.00%  4 trips
No room for a pod.

FROM  ISLAND   TO  STATE      BEST COST  GENERATIONS  RECEIVED  SENT
   2  -> 0 ->  1   Searching     950.00          120         3     4
   -  -> 1 ->  -   Waiting            -            0         0     0
`
	if diff := cmp.Diff(picture+"\r\x1b[7A\x1b[J"+picture, out.String()); diff != "" {
		t.Errorf("the output differs (-want +got):\n%s", diff)
	}
}

func TestWatchFitsASmallTerminal(t *testing.T) {
	got := fitScreen([]string{"東京東京東京東京東京東京東京", "b", "c", "d", "e"}, 22, 4)
	if want := []string{"東京東京東京東京東京", "b", "... and 3 more lines"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWatchLogsEachChangeOnce(t *testing.T) {
	var out strings.Builder
	show, p := Watch(&out), runningPlan()
	show(p)
	show(p)
	p.Generation++
	show(p)
	const want = "day  Running  15s of 1m0s  cost 950.00  saving 5.00%  4 trips  No room for a pod.\nday  Waiting for the operator\n"
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Errorf("the output differs (-want +got):\n%s", diff)
	}
}

func TestWatchShowsTheGapAndWhyTheIslandsAreSoMany(t *testing.T) {
	p := runningPlan()
	p.Status.Result.GapPercent, p.Status.Autoscale = new(0.65), &v1alpha1.AutoscaleStatus{Message: "Chose 2."}
	if got, want := summaryLines(p, false)[1:3], []string{"cost 950.00  saving 5.00%  gap 0.65%  4 trips", "Chose 2."}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
