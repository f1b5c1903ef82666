package main

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestNoOutputReplacesAUsersData(t *testing.T) {
	t.Chdir(t.TempDir())
	solved := runCLI(t, roadDay, "solve", "-", "-o", "json").expect(t, 0).stdout
	scratchFile(t, "day.yaml", roadDay)
	const orders = "id,qty\na,4\n"
	for _, test := range []struct{ line, content, want string }{
		{"export - -o orders.csv", orders, "holds stores or orders"},
		{"export - -o routed.csv", "Route,Store,Qty\n1,a,4\n", "holds stores or orders"},
		{"export - -o odd.csv", "Kunde;Menge\na;4\n", "may hold stores or orders"},
		{"export - -o old.xlsx", "\xd0\xcf\x11\xe0", "cannot be read"},
		{"report - -o orders.html", orders, "holds stores or orders"},
		{"solve day.yaml --output-file orders.txt", orders, "holds stores or orders"},
		{"solve day.yaml --output-file other.yaml", roadDay, "holds a plan that is not a result"},
		{"solve day.yaml --matrix m.json --output-file m.json", `{"distances": [[0,1,1],[1,0,1],[1,1,0]], "durations": [[0,1,1],[1,0,1],[1,1,0]]}`, "is an input"},
		{"solve own.yaml -o table --output-file own.yaml", roadDay, "only -o json or -o yaml keeps it"},
		{"solve week.yaml --plan monday --output-file week.yaml", roadDay + "---\n" + oneTrip("tuesday", ""), "holds more than"},
		{"solve app.yaml --output-file app.yaml", roadDay + "---\n{kind: Namespace}\n", "holds more than"},
	} {
		args := strings.Fields(test.line)
		path := args[len(args)-1]
		scratchFile(t, path, test.content)
		if runCLI(t, solved, args...).expect(t, 1, test.want, "--force"); contentOf(t, path) != test.content {
			t.Errorf("%s: the file has changed", test.line)
		}
		if runCLI(t, solved, append(args, "--force")...).expect(t, 0); contentOf(t, path) == test.content {
			t.Errorf("%s --force: the file is as it was", test.line)
		}
	}
}

func TestAnEarlierOutputIsReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	solved := runCLI(t, oneTrip("today", ""), "solve", "-", "-o", "json").expect(t, 0).stdout
	for _, line := range []string{
		"export - -o a.csv", "export - -o b.csv --decimal-comma", "export - -o a.xlsx", "export - -o a.geojson", "report - -o a.html",
		"solve - --output-file a.json", "solve - --output-file a.yaml.gz", "solve - --output-file a.txt", "solve - --output-file a.sol",
	} {
		for range 2 {
			runCLI(t, solved, strings.Fields(line)...).expect(t, 0, "Wrote ")
		}
	}
	runCLI(t, "", "diff", "a.json", "a.yaml.gz").expect(t, 0)
}

func TestAPlanIsSolvedIntoItsOwnFile(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "day.yaml", roadDay)
	// The second search needs the matrix, which a printed result leaves out.
	for _, note := range []string{"Wrote day.yaml.", "Starting from 1 trip"} {
		if got := runCLI(t, "", "solve", "day.yaml", "--output-file", "day.yaml").expect(t, 0, note); got.stdout != "" {
			t.Errorf("standard output holds %q", got.stdout)
		}
	}
	runCLI(t, "", "routes", "day.yaml").expect(t, 0)
	before := contentOf(t, "day.yaml")
	runCLI(t, "", "solve", "day.yaml", "--lock", "T009", "--output-file", "day.yaml").expect(t, 1)
	runCLI(t, "", "solve", "day.yaml", "--output-file", "absent/day.yaml").expect(t, 1, "cannot write absent/day.yaml: no such file")
	if entries, _ := os.ReadDir("."); len(entries) != 1 || contentOf(t, "day.yaml") != before {
		t.Errorf("a failure has left %v, or changed the plan", entries)
	}
}

func TestJSONEscapesWhatATerminalWouldObey(t *testing.T) {
	const name = "é\u007f\u0085\u009b\u202e!"
	got := runCLI(t, strings.Replace(roadDay, "id: a,", `id: a, name: "é\u007f\u0085\u009b\u202e!",`, 1), "solve", "-", "-o", "json").expect(t, 0)
	if !strings.Contains(got.stdout, `"é\u007f\u0085\u009b\u202e!"`) || got.plan(t).Spec.Stops[0].Name != name {
		t.Errorf("got %s", got.stdout)
	}
}

func TestALockLastsUntilItIsLifted(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "day.yaml", oneTrip("today", ""))
	scratchFile(t, "locked.yaml", oneTrip("today", "")+strings.Replace(resultOf("T004"), "vehicleType:", "locked: true, vehicleType:", 1))
	solve := []string{"solve", "day.yaml", "--start-from", "locked.yaml", "-o", "json"}
	for flag, want := range map[string]bool{"--seed=1": true, "--unlock=T004": false, "--now=0:00": false} {
		if got := runCLI(t, "", append(solve, flag)...).expect(t, 0).plan(t).Status.Result.Routes[0]; got.Locked != want {
			t.Errorf("with %s, got %+v", flag, got)
		}
	}
}

func TestATripsIDIsNotGivenOutAgain(t *testing.T) {
	t.Chdir(t.TempDir())
	first := oneTrip("today", "")
	second := strings.Replace(first, "stops: [", "stops: [{id: b, demand: 9, location: {lat: 11, lon: 10}}, ", 1)
	var ids []string
	for i, day := range []string{second, first, second} {
		args := []string{"solve", "-", "--output-file", "r.json"}
		if i > 0 {
			args = append(args, "--start-from", "r.json")
		}
		runCLI(t, day, args...).expect(t, 0)
		for _, route := range (cliResult{stdout: contentOf(t, "r.json")}).plan(t).Status.Result.Routes {
			if route.Visits[0].Stop == "b" {
				ids = append(ids, route.ID)
			}
		}
	}
	if len(ids) != 2 || ids[1] != "T003" || slices.Contains(ids[:1], "T003") {
		t.Errorf("the trips to b are %q, want a new T003 the second time", ids)
	}
}
