package controllers

import (
	"slices"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestADaysLocksOutliveASyncAndEndWithTheDate(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	date := tomorrow()
	f.applyServerSide(dated(overdue(day("day", 4)), date))
	morning := f.awaitEnded("day").Status

	noon := &v1alpha1.RoutingDay{
		ObjectMeta: metav1.ObjectMeta{Namespace: f.namespace, Name: "noon"},
		Spec:       v1alpha1.RoutingDaySpec{Plan: "day", Date: date, DayState: v1alpha1.DayState{LockedRoutes: []string{"T002"}}},
	}
	wantText(t, admin.Create(t.Context(), noon).Error(), "the name must be")
	noon.Name = v1alpha1.DayName("day", date)
	f.create(noon)
	wantLocked(t, f.awaitNewRun("day", morning.Run).Status.Result, morning.Result.Routes[1])

	synced := dated(overdue(day("day", 4)), date)
	synced.Spec.VehicleTypes[0].Capacity = 100
	f.applyServerSide(synced)
	after := f.awaitEnded("day")
	if wantLocked(t, after.Status.Result, morning.Result.Routes[1]); after.Spec.LockedRoutes != nil {
		t.Errorf("the spec locks %v", after.Spec.LockedRoutes)
	}

	f.applyServerSide(dated(overdue(day("day", 1)), time.Now().AddDate(0, 0, 2).Format(time.DateOnly)))
	next := f.awaitEnded("day").Status
	if next.Day != nil || slices.ContainsFunc(next.Result.Routes, func(route v1alpha1.Route) bool { return route.Locked }) {
		t.Errorf("the next day has the state %+v and the routes %+v", next.Day, next.Result.Routes)
	}
}

func TestWhenADayEnds(t *testing.T) {
	at := func(longitudes ...float64) (depots []v1alpha1.Depot) {
		for _, lon := range longitudes {
			depots = append(depots, v1alpha1.Depot{Location: &v1alpha1.Location{Lon: lon}})
		}
		return depots
	}
	finished := time.Date(2026, 3, 1, 9, 0, 0, 0, time.UTC)
	for name, test := range map[string]struct {
		date   string
		depots []v1alpha1.Depot
		back   v1alpha1.ClockTime
		want   string
	}{
		"Greenwich":           {"2026-03-16", at(0), "17:00:00", "2026-03-17T02:00:00Z"},
		"east":                {"2026-03-16", at(150), "17:00:00", "2026-03-16T16:00:00Z"},
		"the western depot":   {"2026-03-16", at(-45, -120), "17:00:00", "2026-03-17T10:00:00Z"},
		"a trip into the day": {"2026-03-16", at(0), "30:00:00", "2026-03-17T08:00:00Z"},
		"no location":         {"2026-03-16", []v1alpha1.Depot{{}}, "17:00:00", "2026-03-17T14:00:00Z"},
		"no date":             {"", at(0), "17:00:00", "2026-03-03T09:00:00Z"},
	} {
		got := dayEnd(&v1alpha1.ProblemSpec{Date: test.date, Depots: test.depots}, []v1alpha1.Route{{Return: test.back}}, finished)
		if got.Format(time.RFC3339) != test.want {
			t.Errorf("%s: the day ends at %s, want %s", name, got, test.want)
		}
	}
}
