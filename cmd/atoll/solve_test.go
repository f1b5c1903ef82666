package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const retailSample = "../../examples/retail-302.yaml"

func dayCalled(name string) string { return strings.Replace(roadDay, "monday", name, 1) }

func TestSolvePrintsEachFormat(t *testing.T) {
	for format, want := range map[string]string{
		"table": "Cost 100.00 for 1 trip and 100.0 km",
		"json":  `"phase": "Succeeded"`,
		"yaml":  `- {stop: b, quantity: 5, arrival: "00:20:00", start: "00:20:00", departure: "00:20:00"}`,
		"sol":   "Route #1: 1 2\nQuantities #1: 4 5\nCost 100\n",
	} {
		if got := runCLI(t, roadDay, "solve", "-", "-o", format).expect(t, 0); !strings.Contains(got.stdout, want) || got.stderr != "" {
			t.Errorf("%s: want %q and no diagnostics, got %+v", format, want, got)
		}
	}
}

func TestUnservedDemandExitsWith3AndTheRestIsPlanned(t *testing.T) {
	day := strings.Replace(roadDay, "demand: 4", `demand: 4, windows: [{end: "0:05"}]`, 1)
	status := runCLI(t, day, "solve", "-", "-o", "json").expect(t, 3, "Demand is left unserved at 1 stop.").plan(t).Status
	if result := status.Result; status.Phase != v1alpha1.PhaseIncomplete || result.Cost != 150 || result.Unserved[0].Reason != "WindowUnreachable" {
		t.Errorf("got %s and %+v", status.Phase, result)
	}
}

func TestADayWithNoDemandSucceeds(t *testing.T) {
	day := strings.NewReplacer(", demand: 4", "", "demand: 5", "demand: 0").Replace(roadDay)
	if got := runCLI(t, day, "solve", "-").expect(t, 0).stdout; got != "Cost 0.00 for 0 trips and 0.0 km.\n" {
		t.Errorf("got %q", got)
	}
}

func TestSolveAndValidateListEveryProblemInTheSameWords(t *testing.T) {
	day := strings.NewReplacer("demand: 4", "demnd: 4", "demand: 5", "demand: -5").Replace(roadDay)
	want := cliResult{status: 1, stderr: `error: standard input has 2 problems:
spec.stops[0].demnd (stop "a"): unknown field; did you mean "demand"?
spec.stops[1].demand (stop "b"): must not be negative, but is -5
`}
	for _, command := range []string{"solve", "validate"} {
		if got := runCLI(t, day, command, "-"); got != want {
			t.Errorf("%s: got %+v", command, got)
		}
	}
}

// No other limit is set, so a search that missed its time limit would never end.
func TestTheTimeLimitEndsEveryMethod(t *testing.T) {
	for _, algorithm := range []string{"hybrid", "genetic", "meta-raps"} {
		result := runCLI(t, "", "solve", retailSample, "--algorithm", algorithm, "--islands", "1",
			"--time-limit", "200ms", "--max-iterations", "1000000000000", "-o", "json").expect(t, 0).plan(t).Status.Result
		if last := result.History[len(result.History)-1]; result.Cost > result.BaselineCost || last.Cost != result.Cost {
			t.Errorf("%s: cost %v, baseline %v, history %v", algorithm, result.Cost, result.BaselineCost, result.History)
		}
	}
}

func TestASeedAndAnIterationLimitRepeat(t *testing.T) {
	solve := func() string {
		return runCLI(t, "", "solve", retailSample, "--islands", "1", "--seed", "7", "--max-iterations", "5", "--time-limit", "1h").expect(t, 0).stdout
	}
	if diff := cmp.Diff(solve(), solve()); diff != "" {
		t.Error(diff)
	}
}

// The first plan of the file is quick, and its result shows that the signal has a handler by then.
func TestCtrlCPrintsTheBestSoFar(t *testing.T) {
	sample, err := os.ReadFile(retailSample)
	if err != nil {
		t.Fatal(err)
	}
	endless := strings.Replace(string(sample), "timeLimit: 20s", "timeLimit: 100h", 1)
	// The signal could still fall between the two plans; the command then says so, and is tried again.
	for wait := 100 * time.Millisecond; ; wait *= 2 {
		stdout, stderr, err := interruptAfterFirstLine(t, roadDay+"---\n"+endless, wait)
		if strings.Contains(stderr, "1 plan still to solve") {
			continue
		}
		_, second, _ := strings.Cut(stdout, "== retail-302 ==")
		if err != nil || !strings.Contains(stderr, "these are the best routes so far") || !strings.Contains(second, "below the baseline") {
			t.Errorf("got %v, with %q and\n%s", err, stderr, stdout)
		}
		return
	}
}

func interruptAfterFirstLine(t *testing.T, plans string, wait time.Duration) (stdout, stderr string, err error) {
	var out, diagnostics strings.Builder
	cmd := exec.CommandContext(t.Context(), os.Args[0], "solve", "-", "--islands", "1")
	cmd.Env, cmd.Stdin, cmd.Stderr = append(os.Environ(), asProgram+"=1"), strings.NewReader(plans), &diagnostics
	pipe, err := cmd.StdoutPipe()
	if err = errors.Join(err, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	reader := bufio.NewReader(pipe)
	if _, err = reader.Peek(1); err == nil {
		time.Sleep(wait)
		err = cmd.Process.Signal(os.Interrupt)
	}
	_, readErr := reader.WriteTo(&out)
	err = errors.Join(err, readErr, cmd.Wait())
	return out.String(), diagnostics.String(), err
}

func TestAWeekOfPlans(t *testing.T) {
	week := roadDay + "---\n" + strings.Replace(dayCalled("tuesday"), "perKm: 1", "perKm: 2", 1)
	var list v1alpha1.RoutingPlanList
	err := json.Unmarshal([]byte(runCLI(t, week, "solve", "-", "-o", "json").expect(t, 0).stdout), &list)
	if err != nil || len(list.Items) != 2 || list.Items[0].Status.Result.Cost != 100 || list.Items[1].Status.Result.Cost != 200 {
		t.Errorf("got %+v and error %v", list, err)
	}
	if got := runCLI(t, week, "solve", "-", "-o", "yaml").expect(t, 0).stdout; strings.Count(got, "\n---\n") != 1 {
		t.Errorf("want two documents, got:\n%s", got)
	}
	if got := runCLI(t, week, "solve", "-", "--plan", "tuesday", "-o", "json").expect(t, 0).plan(t); got.Status.Result.Cost != 200 {
		t.Errorf("got %+v", got.Status.Result)
	}
	runCLI(t, week, "solve", "-", "-o", "sol").expect(t, 1, "choose it with --plan")
	runCLI(t, week+"---\n"+roadDay, "validate", "-").expect(t, 0, `plan "monday": metadata.name: an earlier plan has this name too`)
	runCLI(t, strings.ReplaceAll(week, "demand: 5", "demand: -5"), "solve", "-").
		expect(t, 1, `plan "monday": spec.stops[1].demand`, `plan "tuesday": spec.stops[1].demand`)

	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	got := runCLIWith(interrupted, strings.NewReader(week), "solve", "-", "-o", "json").expect(t, 1, "1 plan still to solve")
	if !strings.Contains(got.stdout, `"name": "monday"`) {
		t.Errorf("the finished plan is lost: %q", got.stdout)
	}
}

func TestABenchmarkFileIsRoundedByItsConventionOrByTheFlag(t *testing.T) {
	const dimacs = "1 10\n4\n0 0\n2 2\n"
	for round, want := range map[string]string{"auto": "6", "trunc": "4", "dimacs": "5.6", "exact": "5.656"} {
		got := runCLI(t, dimacs, "solve", "-", "--round", round, "--algorithm", "savings", "-o", "sol").expect(t, 0).stdout
		if !strings.HasSuffix(got, "Cost "+want+"\n") {
			t.Errorf("%s: got %q, want the cost %s", round, got, want)
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	large := t.TempDir() + "/large.yaml"
	scratchFile(t, large, "")
	if err := os.Truncate(large, 256<<20+1); err != nil {
		t.Fatal(err)
	}
	runCLI(t, "", "validate", large).expect(t, 1, "larger than the limit of 256 MiB")
	runCLI(t, strings.Repeat(roadDay+"---\n", 1001), "validate", "-").expect(t, 1, "more than the limit of 1000 plans")
	stops := func(count int) string {
		return strings.Replace(roadDay, "{id: a, demand: 4}, ", strings.Repeat("{id: a}, ", count-1), 1)
	}
	runCLI(t, stops(20_001), "validate", "-").expect(t, 1, "spec.stops: must have at most 20000 entries, but has 20001")
	runCLI(t, stops(500_000), "validate", "-").expect(t, 1, "more than the limit of 20000 stops")
}
