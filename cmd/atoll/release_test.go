package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result/diff"
	"github.com/atoll-routing/atoll/internal/result/verify"
)

// Release 0.1.0 wrote these files for the synthetic examples/priorities.yaml: one by atoll solve, with
// a lock and a change cost, and one by the operator. Never edit them.
func TestWhatAReleaseStoredOpensWhole(t *testing.T) {
	for _, path := range []string{"testdata/replanned-0.1.0.json", "../../controllers/testdata/finished-0.1.0.json"} {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			// Untyped, so that a field which the API has lost is missed.
			var stored, printed map[string]any
			if err := json.Unmarshal(data, &stored); err != nil {
				t.Fatal(err)
			}
			opened := runCLI(t, "", "routes", path, "-o", "json").expect(t, 0)
			if err := json.Unmarshal([]byte(opened.stdout), &printed); err != nil {
				t.Fatal(err)
			}
			for _, part := range []string{"spec", "status"} {
				if diff := cmp.Diff(stored[part], printed[part]); diff != "" {
					t.Errorf("%s (-stored +printed):\n%s", part, diff)
				}
			}

			runCLI(t, "", "verify", path, path).expect(t, 0)
			runCLI(t, "", "diff", path, path).expect(t, 0)
			for verb, name := range map[string]string{"report": "day.html", "export": "day.xlsx"} {
				runCLI(t, "", verb, path, "-o", filepath.Join(t.TempDir(), name)).expect(t, 0, "Wrote")
			}
			expectRoutesKept(t, path, opened.plan(t).Status.Result.Routes)
		})
	}
}

// expectRoutesKept plans a stored day again with every trip locked.
func expectRoutesKept(t *testing.T, path string, routes []v1alpha1.Route) {
	t.Helper()
	var ids []string
	for i := range routes {
		ids, routes[i].Locked = append(ids, routes[i].ID), true
	}
	again := runCLI(t, "", "solve", path, "-o", "json", "--lock", strings.Join(ids, ","), "--max-iterations", "1").expect(t, 0)
	if diff := cmp.Diff(routes, again.plan(t).Status.Result.Routes); diff != "" {
		t.Errorf("(-stored +planned again):\n%s", diff)
	}
}

// Release 0.1.0 wrote result.yaml and routes.csv for the synthetic sheets beside them, and heavy-return.yaml for its own
// spec. Never edit them. Store 0042 is two stops, with a wait between them; T003 leaves at 11:00:01 and has no lunch; and
// the return at 0046 weighs 12 t on a truck of 8.
const sheetsOfRelease = "testdata/sheets-0.1.0/"

func fromSheets(verb, orders string, args ...string) []string {
	return append([]string{verb, sheetsOfRelease + "base.yaml", "--stops", sheetsOfRelease + "stores.csv", "--orders", orders}, args...)
}

func expectOpens(t *testing.T, path string) {
	t.Helper()
	runCLI(t, "", "routes", path).expect(t, 0)
	runCLI(t, "", "diff", path, path).expect(t, 0)
	runCLI(t, "", "report", path, "-o", filepath.Join(t.TempDir(), "day.html")).expect(t, 0)
	for _, name := range []string{"day.csv", "day.xlsx", "day.geojson"} {
		runCLI(t, "", "export", path, "-o", filepath.Join(t.TempDir(), name)).expect(t, 0)
	}
}

func TestAResultThatBreaksTodaysRulesOpensAndVerifySaysSo(t *testing.T) {
	stored, heavy := sheetsOfRelease+"result.yaml", sheetsOfRelease+"heavy-return.yaml"
	expectOpens(t, stored)
	expectOpens(t, heavy)
	for _, test := range []struct{ args, want []string }{
		{[]string{"verify", stored, stored}, []string{"TimeMisstated", "BreakMissed"}},
		{[]string{"verify", stored, sheetsOfRelease + "routes.csv"}, []string{"TimeMisstated", "BreakMissed"}},
		{[]string{"verify", heavy, heavy}, []string{"OverLimit"}},
		{fromSheets("verify", sheetsOfRelease+"orders.csv", sheetsOfRelease+"routes.csv"), []string{"OverLimit", "BreakMissed"}},
	} {
		var audit verify.Audit
		if err := json.Unmarshal([]byte(runCLI(t, "", append(test.args, "-o", "json")...).expect(t, 4).stdout), &audit); err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, v := range audit.Violations {
			got = append(got, v.Reason)
		}
		if !cmp.Equal(test.want, got) || audit.Unserved != nil {
			t.Errorf("%v: got %v and the unserved %v, want %v", test.args, got, audit.Unserved, test.want)
		}
	}
}

func TestAReplanFromSheetsStartsFromStopsThatAreNowOrders(t *testing.T) {
	orders, err := os.ReadFile(sheetsOfRelease + "orders.csv")
	if err != nil {
		t.Fatal(err)
	}
	fewer := regexp.MustCompile(`(?m)^PO[134],.*\n`).ReplaceAllString(string(orders), "")
	none := regexp.MustCompile(`(?m)^PO[1-5],.*\n`).ReplaceAllString(string(orders), "")
	for name, test := range map[string]struct {
		orders, from string
		flags        []string
		status, kept int
	}{
		"the heavy return no longer fits": {string(orders), "result.yaml", nil, 3, 0},
		"with locks":                      {string(orders), "result.yaml", []string{"--lock", "T002,T003"}, 3, 0},
		"when all have left":              {string(orders), "result.yaml", []string{"--now", "11:30"}, 0, 3},
		"from the export":                 {string(orders), "routes.csv", []string{"--now", "11:30"}, 0, 3},
		"when a lunch is still owed":      {string(orders), "result.yaml", []string{"--now", "7:00", "--lock", "T003"}, 0, 1},
		"when stores have no order left":  {none, "result.yaml", []string{"--now", "11:30"}, 0, 3},
		"when orders are gone":            {fewer, "result.yaml", []string{"--now", "11:30"}, 0, 3},
	} {
		t.Run(name, func(t *testing.T) {
			sheet, path := filepath.Join(t.TempDir(), "orders.csv"), filepath.Join(t.TempDir(), "again.json")
			if err := os.WriteFile(sheet, []byte(test.orders), 0o600); err != nil {
				t.Fatal(err)
			}
			solve := fromSheets("solve", sheet, "--start-from", sheetsOfRelease+test.from, "--output-file", path)
			runCLI(t, "", append(solve, test.flags...)...).expect(t, test.status)
			expectOpens(t, path)
			runCLI(t, "", "verify", path, path).expect(t, test.status)
			exported := filepath.Join(t.TempDir(), "routes.csv")
			runCLI(t, "", "export", path, "-o", exported).expect(t, 0)
			runCLI(t, "", "verify", path, exported).expect(t, test.status)
			var got diff.Diff
			if err := json.Unmarshal([]byte(runCLI(t, "", "diff", sheetsOfRelease+"result.yaml", path, "-o", "json").expect(t, 0).stdout), &got); err != nil {
				t.Fatal(err)
			}
			if got.Unchanged < test.kept || len(got.Orders) > 0 {
				t.Errorf("%d trips are unchanged, want %d; these orders differ: %+v", got.Unchanged, test.kept, got.Orders)
			}
		})
	}
}
