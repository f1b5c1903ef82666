//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/atoll-routing/atoll/internal/result"
)

const plannerFleet = `apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: segunda}
spec:
  search: {timeLimit: 5s}
  pod: {resources: {requests: {cpu: 10m}, limits: {cpu: 200m}}}
  depots: [{id: cajamar, location: {lat: -23.35, lon: -46.88}}]
  vehicleTypes:
  - {name: truck, capacity: 14, cost: {fixed: 140, perKm: 2.1}}
  - {name: leve, capacity: 5, cost: {fixed: 60, perKm: 1.2}}
`

// plannerWorkbook saves 302 synthetic stores as a planner in Brazil might, and returns their orders' sum.
func plannerWorkbook(t *testing.T, path string) (pallets float64) {
	book, rng := excelize.NewFile(), rand.New(rand.NewPCG(1, 0))
	defer book.Close()
	row := func(number int, cells ...any) { check(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", number), &cells)) }
	row(1, "Entregas de segunda-feira")
	row(3, "Código", "Loja", "Latitude", "Longitude", "Abre", "Fecha", "Tempo de descarga (min)", "Veículos", "Paletes")
	for i := 1; i <= 302; i++ {
		order, vehicles := float64(1+rng.IntN(40))/2, ""
		if i%10 == 0 {
			vehicles = "leve"
		}
		pallets += order
		row(3+i, fmt.Sprintf("%04d", i), fmt.Sprint("São João ", i), -23-rng.Float64(), fmt.Sprintf("-46,%05d", rng.IntN(100000)),
			"08h30", "17:00", 25, vehicles, order)
	}
	check(t, book.SaveAs(path))
	return pallets
}

func TestPlannerGoesFromWorkbookToReport(t *testing.T) {
	t.Parallel()
	s, dir := newSandbox(t), t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	plugin := func(args ...string) string {
		return run(t, "kubectl", append([]string{"atoll", "--namespace", s.namespace}, args...)...)
	}
	pallets := plannerWorkbook(t, in("lojas.xlsx"))
	check(t, os.WriteFile(in("frota.yaml"), []byte(plannerFleet), 0o600))
	imported := run(t, "atoll", "import", "--stops", in("lojas.xlsx"), "--base", in("frota.yaml"))
	check(t, os.WriteFile(in("plano.yaml"), []byte(imported), 0o600))

	s.kubectl("apply", "--filename", in("plano.yaml"))
	if out := plugin("watch", "segunda", "--timeout", patience.String()); !strings.Contains(out, "segunda  Succeeded") || !strings.Contains(out, "-> 1 ->") {
		t.Errorf("watch does not end with the phase and the ring:\n%s", out)
	}
	plugin("report", "segunda", "-o", in("dia.html"))

	html, err := os.ReadFile(in("dia.html"))
	check(t, err)
	var data struct{ Day result.Day }
	check(t, json.Unmarshal(regexp.MustCompile(`id="day-data"[^>]*>(.*?)</script>`).FindSubmatch(html)[1], &data))
	day := data.Day
	var delivered float64
	for _, trip := range day.Trips {
		delivered += trip.Load
	}
	if cost := s.awaitEnd("segunda").Status.Result.Cost; len(day.Stops) != 302 || delivered != pallets || day.Totals.Cost != cost {
		t.Fatalf("the report delivers %v to %d stores for %v, want %v to 302 for %v", delivered, len(day.Stops), day.Totals.Cost, pallets, cost)
	}
	if stop := day.Stops[41]; stop.ID != "0042" || stop.Name != "São João 42" || stop.Windows[0].Start != 8*3600+1800 {
		t.Errorf("the 42nd store is %+v", stop)
	}
	if len(day.Totals.History) == 0 {
		t.Error("the report has no cost history")
	}

	// submit takes over from kubectl apply with no conflict, and does not mistake the old result for the new.
	changed := strings.NewReplacer("São João 42,", "Nova 42,", "timeLimit: 5s", "algorithm: savings").Replace(imported)
	check(t, os.WriteFile(in("plano.yaml"), []byte(changed), 0o600))
	plugin("submit", in("plano.yaml"), "--watch", "--timeout", patience.String())
	if out := plugin("routes", "segunda"); !strings.Contains(out, "0042 Nova 42") {
		t.Errorf("routes lacks the renamed store:\n%.1000s", out)
	}
	if out := run(t, "kubectl", "__complete", "atoll", "routes", "--namespace", s.namespace, "seg"); !strings.HasPrefix(out, "segunda\n") {
		t.Errorf("kubectl completes the plan's name with %q", out)
	}
}

// It compiles, so it does not run beside the tests that wait for pods.
func TestPlannerBuildsOutsideTheCheckout(t *testing.T) {
	root, err := filepath.Abs("../..")
	check(t, err)
	t.Chdir(t.TempDir())
	here, err := os.Getwd()
	check(t, err)

	run(t, "make", "-C", root, "dist", "DIST="+here, "VERSION=9.9.9", "BUILDFLAGS=", "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH)
	release := "atoll_9.9.9_" + runtime.GOOS + "_" + runtime.GOARCH
	run(t, "tar", "-xzf", release+".tar.gz")
	run(t, "git", "clone", "--quiet", "--depth=1", "file://"+root, "clone")
	run(t, "go", "build", "-C", "clone", "-o", filepath.Join(here, "built"), "./cmd/atoll")

	for _, program := range []string{release + "/atoll", "./built"} {
		if out := run(t, program, "solve", "clone/examples/small.yaml", "--time-limit=1s"); !strings.Contains(out, "001 Campinas") {
			t.Errorf("%s does not serve the first store:\n%s", program, out)
		}
	}
}
