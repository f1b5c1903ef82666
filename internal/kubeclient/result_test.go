package kubeclient_test

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestResultJoinsItsConfigMaps(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	want, result := p.Status.Result.DeepCopy(), p.Status.Result
	part := func(routes []v1alpha1.Route, unserved []v1alpha1.Unserved) map[string]string {
		routesJSON, routesErr := json.Marshal(routes)
		unservedJSON, unservedErr := json.Marshal(unserved)
		check(t, errors.Join(routesErr, unservedErr))
		return map[string]string{"routes.json": string(routesJSON), "unserved.json": string(unservedJSON)}
	}
	configMap(t, c, "z", part(result.Routes[:2], nil))
	last := configMap(t, c, "a", part(result.Routes[2:], result.Unserved))
	result.Routes, result.Unserved, result.RouteConfigMaps = nil, nil, []string{"z", "a"}
	store(t, c, p)

	got, _, err := c.Result(t.Context(), p.Name)
	check(t, err)
	if diff := cmp.Diff(want, got.Status.Result); diff != "" {
		t.Errorf("the result differs (-want +got):\n%s", diff)
	}

	check(t, admin.Delete(t.Context(), last))
	_, _, err = c.Result(t.Context(), p.Name)
	wantError(t, err, `configmaps "a" not found`)
}

func TestResultOfAnEarlierSpecIsRefused(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	store(t, c, p)
	p.Spec.Stops[0].Name = "Campinas Norte"
	_, err := c.Submit(t.Context(), p, false)
	check(t, err)
	_, _, err = c.Result(t.Context(), p.Name)
	wantError(t, err, "the spec has changed")
}

func TestResultKeepsToTheInputsThatItSolved(t *testing.T) {
	const stores = "id,name,lat,lon\n001,Campinas,-22.91,-47.06\n002,Itu,-23.26,-47.3\n"
	spec := resulttest.Small(t).Spec.ProblemSpec
	spec.Stops = []v1alpha1.Stop{
		{ID: "001", Name: "Campinas", Location: &v1alpha1.Location{Lat: -22.91, Lon: -47.06}, Demand: 20},
		{ID: "002", Name: "Itu", Location: &v1alpha1.Location{Lat: -23.26, Lon: -47.3}},
	}
	c, p := newClient(t), resulttest.Solve(t, "monday", spec)
	p.Spec.Stops = nil
	p.Spec.StopsFrom = &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "day", Key: "stores.csv"}}
	p.Spec.OrdersFrom = &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "day", Key: "orders.csv"}}
	p.Status.Inputs = []v1alpha1.Input{{ConfigMap: "day", Key: "stores.csv", SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(stores)))}}
	store(t, c, p)
	tuesday := configMap(t, c, "day", map[string]string{"stores.csv": stores, "orders.csv": "id,demand\n002,5\n"})

	got, warning, err := c.Result(t.Context(), p.Name)
	check(t, err)
	if diff := cmp.Diff(spec, got.Spec.ProblemSpec); diff != "" || warning != "" {
		t.Errorf("with new orders, the warning is %q and the spec differs (-want +got):\n%s", warning, diff)
	}

	tuesday.Data["stores.csv"] = strings.Replace(stores, "Campinas", "Santos", 1)
	check(t, admin.Update(t.Context(), tuesday))
	got, warning, err = c.Result(t.Context(), p.Name)
	check(t, err)
	if diff := cmp.Diff([]result.Stop{{ID: "001", Demand: 20, Orders: []int{0}}}, resulttest.Day(t, got).Stops); diff != "" || !strings.Contains(warning, "stores.csv") {
		t.Errorf("with new stores, the warning is %q and the stops differ (-want +got):\n%s", warning, diff)
	}
}

func TestResultTakesLoadsAndSkipCostsFromTheOrders(t *testing.T) {
	const orders = "id,demand,kg,m3,skipCost\n001,6,9000,10,\n002,2.5,500,0,\n003,2,0,0,\n004,1,0,0,40\n"
	for skipCostInSpec, wantWarning := range map[bool]string{true: "the stops without", false: "no names"} {
		c, p, want := newClient(t), resulttest.Replanned(t), resulttest.Replanned(t).Spec.Stops
		if !skipCostInSpec {
			p.Spec.Stops[3].SkipCost = nil
		}
		p.Spec.Stops[0].Loads, p.Spec.Stops[1].Loads = nil, nil
		p.Spec.OrdersFrom = &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "day", Key: "orders.csv"}}
		p.Status.Inputs = []v1alpha1.Input{{ConfigMap: "day", Key: "orders.csv", SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(orders)))}}
		store(t, c, p)
		day := configMap(t, c, "day", map[string]string{"orders.csv": orders})

		got, warning, err := c.Result(t.Context(), p.Name)
		check(t, err)
		if diff := cmp.Diff(want, got.Spec.Stops); diff != "" || warning != "" {
			t.Errorf("the warning is %q and the stops differ (-want +got):\n%s", warning, diff)
		}

		check(t, admin.Delete(t.Context(), day))
		got, warning, err = c.Result(t.Context(), p.Name)
		check(t, err)
		if trip := resulttest.Day(t, got).Trips[0]; trip.Loads["kg"] != 9000 || !strings.Contains(warning, wantWarning) {
			t.Errorf("with the orders gone, the warning is %q and the first trip %+v", warning, trip)
		}
	}
}

func TestResultRecoversPickupsAndOutlivesAnOrdersOwnStop(t *testing.T) {
	for _, lacksAStop := range []bool{false, true} {
		c, p := newClient(t), resulttest.Working(t)
		p.Spec.Stops[2].Pickup = 0
		p.Spec.OrdersFrom = &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "gone", Key: "orders.csv"}}
		if lacksAStop {
			p.Spec.Stops[1].ID = "another"
		}
		store(t, c, p)
		got, warning, err := c.Result(t.Context(), p.Name)
		check(t, err)
		if day := resulttest.Day(t, got); day.Stops[2].Pickup != 3 || (warning != "") != lacksAStop {
			t.Errorf("got the warning %q and the stop %+v", warning, day.Stops[2])
		}
	}
}

func TestAPlanThatTheFirstReleaseSolvedFromASheetOpensWhole(t *testing.T) {
	// That release delivered a cancelled line.
	const stores = "id,name,lat,lon,demand,Status\n001,Campinas,-22.91,-47.06,20,Cancelled\n"
	spec := resulttest.Small(t).Spec.ProblemSpec
	spec.Stops = []v1alpha1.Stop{{ID: "001", Name: "Campinas", Location: &v1alpha1.Location{Lat: -22.91, Lon: -47.06}, Demand: 20}}
	c, p := newClient(t), resulttest.Solve(t, "monday", spec)
	p.Spec.Stops, p.Spec.StopsFrom = nil, &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "day", Key: "stores.csv"}}
	p.Status.Inputs = []v1alpha1.Input{{ConfigMap: "day", Key: "stores.csv", SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(stores)))}}
	store(t, c, p)
	configMap(t, c, "day", map[string]string{"stores.csv": stores})

	got, warning, err := c.Result(t.Context(), p.Name)
	check(t, err)
	if diff := cmp.Diff(spec, got.Spec.ProblemSpec); diff != "" || warning != "" {
		t.Errorf("the warning is %q and the spec differs (-want +got):\n%s", warning, diff)
	}
}

func TestAPlanFromASheetWithOrderNumbersOpensWhole(t *testing.T) {
	// The release before orders planned a line that is on hold.
	const sheet = "PO,id,demand,Status\n7,001,4,\n8,001,3,\n9,001,1,On hold\n"
	campinas := v1alpha1.Stop{ID: "001", Name: "Campinas", Location: &v1alpha1.Location{Lat: -22.91, Lon: -47.06}}
	listed, summed := campinas, campinas
	listed.Orders, listed.References = []v1alpha1.Order{{ID: "7", Demand: 4}, {ID: "8", Demand: 3}}, []string{"7", "8"}
	summed.Demand, summed.References = 8, []string{"7", "8", "9"}
	for name, stops := range map[string][]v1alpha1.Stop{"today": {listed}, "before orders": {summed}} {
		spec := resulttest.Small(t).Spec.ProblemSpec
		spec.Stops = stops
		c, p := newClient(t), resulttest.Solve(t, "monday", spec)
		p.Spec.Stops, p.Spec.OrdersFrom = []v1alpha1.Stop{campinas}, &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "day", Key: "orders.csv"}}
		p.Status.Inputs = []v1alpha1.Input{{ConfigMap: "day", Key: "orders.csv", SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(sheet)))}}
		store(t, c, p)
		day := configMap(t, c, "day", map[string]string{"orders.csv": sheet})
		got, warning, err := c.Result(t.Context(), p.Name)
		check(t, err)
		if diff := cmp.Diff(stops, got.Spec.Stops); diff != "" || warning != "" {
			t.Errorf("%s: the warning is %q and the stops differ (-want +got):\n%s", name, warning, diff)
		}

		check(t, admin.Delete(t.Context(), day))
		got, warning, err = c.Result(t.Context(), p.Name)
		check(t, err)
		if warning != "" || len(got.Spec.Stops[0].Orders) != len(stops[0].Orders) {
			t.Errorf("%s, with the orders gone: the warning is %q and the stops are %+v", name, warning, got.Spec.Stops)
		}
	}
}
