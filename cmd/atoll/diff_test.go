package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/result/diff"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestDiffOfAResultThatWasEditedAndSolvedAgain(t *testing.T) {
	t.Chdir(t.TempDir())
	p := resulttest.Small(t)
	p.Spec.Stops[5].Demand = 14
	scratchFile(t, "old.json", resultText(t, p))
	replanned := runCLI(t, "", "solve", "old.json", "--algorithm", "savings", "-o", "yaml").expect(t, 3).stdout

	var got diff.Diff
	if err := json.Unmarshal([]byte(runCLI(t, replanned, "diff", "old.json", "-", "-o", "json").expect(t, 0).stdout), &got); err != nil {
		t.Fatal(err)
	}
	if want := (diff.StopChange{Item: diff.Item{Stop: "006", Name: "Itu"}, New: 14}); len(got.Orders) != 1 || got.Orders[0] != want || got.Unchanged == 0 {
		t.Errorf("got the orders %+v and %d unchanged trips", got.Orders, got.Unchanged)
	}
}

func TestDiffCommandLines(t *testing.T) {
	t.Chdir(t.TempDir())
	small, replanned := resulttest.Small(t), resulttest.Replanned(t)
	servePlans(t, small, replanned)
	scratchFile(t, "small.json", resultText(t, small))
	scratchFile(t, "both.yaml", resultText(t, small)+"\n---\n"+resultText(t, replanned))
	scratchFile(t, "plan.yaml", roadDay)
	for _, test := range []struct {
		line   string
		status int
		want   string
	}{
		{"atoll diff small.json small.json", 0, "3 of 3 trips unchanged (100%)"},
		{"atoll diff small.json small.json -o yaml --match content", 0, "matchedBy: content"},
		{"atoll diff small.json both.yaml", 1, "choose one with --new-plan"},
		{"atoll diff small.json both.yaml --new-plan replanned", 0, "SKIPPED"},
		{"atoll diff plan.yaml small.json", 1, "plan.yaml: no result"},
		{"atoll diff - -", 1, "only one file"},
		{"atoll diff small.json", 1, "NEW is missing"},
		{"kubectl-atoll -n depot diff small rp/replanned", 0, "0 of 3 trips unchanged"},
		{"kubectl-atoll -n depot diff small.json small", 0, "3 of 3 trips unchanged"},
		{"kubectl-atoll -n depot diff small small --old-plan x", 1, "--old-plan is for a file"},
		{"kubectl-atoll -n depot watch replanned", 0, "2 trips  1 skipped for 40.00  1 moved for 15.00"},
	} {
		got := runPlugin(t, "", strings.Fields(test.line)...)
		if got.status != test.status || !strings.Contains(got.stdout+got.stderr, test.want) {
			t.Errorf("%s: got %+v, want the status %d and %q", test.line, got, test.status, test.want)
		}
	}
}
