package verify

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

// fleetSheet holds the routes of resulttest.Fleet, with the plates in any case and no vehicle types.
const fleetSheet = `trip,placa,stop,order,quantity,pickup,tripDeparture,arrival,start,departure,tripReturn,tripTo,emptyRuns,driver,late
T001,abc1d23,001,001,3,,7:30,8:30,8:30,9:00,11:30,,home-17 > cajamar 6:00-7:00,Ana Souza,
T001,,001,TR1,0,4,,8:30,8:30,9:00,,,,,
T001,,002,TR1,4,,,10:00,10:00,10:30,,,,,10m
T002,ABC1D23,003,,6,,12:00,13:00,13:00,13:30,16:00,Home-17,,,
T002,,004,,2,,,14:30,14:30,15:00,,,,,
T003,DEF4G56,003,,6,,15:00,16:00,16:00,16:30,17:30,,,Rui,
`

func fleet(t *testing.T) (*plan.Plan, *v1alpha1.Result) {
	t.Helper()
	solved := resulttest.Fleet(t)
	p, err := plan.Compile(&solved.Spec)
	if err != nil {
		t.Fatal(err)
	}
	return p, solved.Status.Result
}

func TestADayOfListedTrucksReadsBackExactly(t *testing.T) {
	p, want := fleet(t)
	for _, file := range []string{asYAML(t, want), fleetSheet} {
		a, warnings, err := Routes(p, named(file), Options{})
		if err != nil || len(warnings)+len(a.Violations)+len(a.Unserved) > 0 {
			t.Fatalf("got %v, the warnings %v and %+v", err, warnings, a)
		}
		if a.Cost != want.Cost || a.DistanceKm != want.DistanceKm || a.LateCost != 10 || a.ExtraVisitCost != 25 {
			t.Errorf("got %+v, want a cost of %v for %v km", a, want.Cost, want.DistanceKm)
		}
		adoptLabels(a.Routes, a.edited.Labels)
		if diff := cmp.Diff(want.Routes, a.Routes); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestEmptyRunsAreWorkedOutWhereTimesAre(t *testing.T) {
	p, _ := fleet(t)
	const bare = "trip,plate,stop,order,quantity,pickup\n1,ABC1D23,001,TR1,,4\n1,ABC1D23,002,TR1,4,\n2,,003,,6,\n"
	for file, options := range map[string]Options{
		bare: {},
		strings.Replace(fleetSheet, "6:00-7:00", "6:10-7:00", 1): {Retime: true},
	} {
		a, _, err := Routes(p, named(file), options)
		if err != nil || len(a.Violations) > 0 || len(a.Routes[0].EmptyRuns) == 0 {
			t.Errorf("got %v and %+v", err, a)
		}
	}
}

func TestARowWithNoOrderAtTheOriginOfATransferIsTheStopsOwn(t *testing.T) {
	solved := resulttest.Fleet(t)
	solved.Spec.Stops[0].Pickup = 1
	p, err := plan.Compile(&solved.Spec)
	if err != nil {
		t.Fatal(err)
	}
	a := audit(t, p, strings.Replace(fleetSheet, "001,001,3,,", "001,,3,1,", 1))
	if len(a.Violations)+len(a.Unserved) > 0 {
		t.Errorf("got %+v, and left %+v", a.Violations, a.Unserved)
	}
}

func TestWhatASheetSaysOfTheFleetIsChecked(t *testing.T) {
	p, _ := fleet(t)
	for _, test := range []struct{ old, edited, want string }{
		{"home-17 > cajamar 6:00-7:00", "", "VehicleElsewhere"},
		{"6:00-7:00", "6:10-7:00", "TimeMisstated"},
		{"Home-17", "", "WrongEnd"},
		{"DEF4G56", "XYZ9Z99", "FleetExceeded"},
		{"TR1,0,4", "TR1,0,3", "TransferBroken"},
	} {
		if got := reasons(audit(t, p, strings.Replace(fleetSheet, test.old, test.edited, 1))); !cmp.Equal(got, []string{test.want}) {
			t.Errorf("with %q, got %v, want %s", test.edited, got, test.want)
		}
	}
	for edited, want := range map[string]string{"home-71 > cajamar": `unknown depot or place "home-71"`, "home-17 cajamar": "must be empty runs such as"} {
		_, _, err := Routes(p, named(strings.Replace(fleetSheet, "home-17 > cajamar", edited, 1)), Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with %q, got %v, want %s", edited, err, want)
		}
	}
}
