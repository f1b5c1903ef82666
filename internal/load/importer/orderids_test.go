package importer

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestLinesBecomeOrders(t *testing.T) {
	const heavy = "vehicleTypes: [{name: truck, capacity: 14, limits: {kg: 8000}, cost: {perKm: 1}}]"
	checkCases(t, map[string]importCase{
		"one number on many lines": {orders: "PO,id,qty|7,A,1|7,A,2", want: "A,orders:[7,demand:3],references:[7] | B"},
		"that differ": {
			orders: "PO,id,qty,Category|7,A,1,dry|7,A,2,", want: "A,orders:[7-A,demand:2,7-A-dry,demand:1,category:dry],references:[7] | B",
		},
		"one of them cancelled": {
			orders: "PO,id,qty,Category,Status|7,A,1,dry,|7,A,x,cold,Void", want: "A,orders:[7-A-dry,demand:1,category:dry],references:[7] | B", warning: "left out",
		},
		"at two stores":        {orders: "PO,id,qty|7,A,1|7,B,2", want: "A,orders:[7-A,demand:1],references:[7] | B,orders:[7-B,demand:2],references:[7]"},
		"some with no number":  {orders: "PO,id,qty|7,A,1|,A,2|,A,1|,B,5", want: "A,orders:[7,demand:1,A,demand:3],references:[7] | B,demand:5"},
		"a number like a stop": {orders: "PO,id,qty|B,A,1|,B,2", want: "A,orders:[B-A,demand:1],references:[B] | B,demand:2"},
		"there and back":       {orders: "PO,id,qty,Returns,skipCost|7,A,3,1,80", want: "A,orders:[7,demand:3,skipCost:60,7-A-pickup,pickup:1,skipCost:20],references:[7] | B"},
		"a heavy pickup": {
			spec: heavy, orders: "id,qty,kg,Type|A,4,100,Delivery|A,2,900,Pickup", warning: "read as a pickup",
			want: "A,orders:[A,demand:4,loads:kg:100,A-pickup,pickup:2,loads:kg:900] | B",
		},
		"weight on a shared pallet": {spec: heavy, orders: "PO,id,qty,kg|7,A,1,100|7,A,0,50", want: "A,orders:[7,demand:1,loads:kg:150],references:[7] | B"},
		"whole":                     {orders: "id,qty,Do not split|A,4,yes|A,2,|B,1,no", want: "A,orders:[A,demand:2,A-whole,demand:4,whole:true] | B,demand:1"},
		"the other way round":       {orders: "id,qty,Can split|A,4,N|B,1,Y", want: "A,orders:[A-whole,demand:4,whole:true] | B,demand:1"},
		"neither yes nor no":        {orders: "id,qty,whole|A,4,maybe", fault: "must be yes, no or empty"},
		"priorities": {
			stops: "id,@,Priority|A,@1,high", orders: "PO,id,qty,Priority|7,A,1,normal|8,A,1,|9,A,1,urgent", columns: []string{"priority=Priority"},
			want: "A,orders:[7,demand:1,priority:0,8,demand:1,9,demand:1,priority:2],priority:1,references:[7,8,9]",
		},
		"the store's skip cost and pickup": {
			stops: "id,@,skipCost,Returns|A,@1,100,1", orders: "PO,id,qty|7,A,3", want: "A,orders:[7,demand:3,skipCost:75,A-pickup,pickup:1,skipCost:25],references:[7]",
		},
		"a fault of the plan": {orders: "PO,id,qty,skipCost|7,A,1,|8,A,1,1e30", fault: `orders, row 3, column D "skipCost"`},
	})
}

func TestAStoreListThatRepeatsAStore(t *testing.T) {
	const byCategory = "id,@,Category,Window|A,@1,dry,8:00-10:00|A,@1,cold,13:00-15:00"
	checkCases(t, map[string]importCase{
		"with its orders": {
			stops: "id,@,qty,Category,maxVisits|A,@1,4,dry,1|A,@1,3,cold,", want: "A,orders:[A-cold,demand:3,category:cold,A-dry,demand:4,category:dry],maxVisits:1",
		},
		"beside its orders": {
			stops: byCategory, orders: "id,qty,Category|A,4,Cold",
			want: "A,orders:[A-cold,demand:4,category:cold,windows:[13:00-15:00]],windows:[08:00-10:00,13:00-15:00]",
		},
		"under a row for itself": {stops: "id,@,qty,PO,skipCost|A,@1,,,50|A,@1,3,8,", want: "A,orders:[8,demand:3,skipCost:50],references:[8]"},
		"with an order of 0":     {stops: "id,@,qty,PO,skipCost|A,@1,0,7,50|A,@1,3,8,", want: "A,orders:[8,demand:3],references:[7,8]"},
		"for no reason":          {stops: "id,@|A,@1|A,@1", orders: "id,qty|A,4", fault: "duplicate id"},
		"as stops of a site": {
			stops: "id,@,site,Category|A1,@1,A,dry|A2,@1,A,cold", orders: "id,qty,Category|A,4,cold", want: "A1,name:A,site:A,category:dry | A2,name:A,demand:4,site:A,category:cold",
		},
		"for other vehicles": {
			stops: "id,@,qty,PO,Vehicles|A,@1,4,7,van|A,@1,3,8,truck", warning: "at the same site",
			want: "A-truck,orders:[8,demand:3],vehicleTypes:[truck],site:A,references:[8] | A-van,orders:[7,demand:4],vehicleTypes:[van],site:A,references:[7]",
		},
	})
}

func TestNewOrdersReplaceThoseOfAnImportedPlan(t *testing.T) {
	spec := v1alpha1.ProblemSpec{Stops: []v1alpha1.Stop{
		{ID: "A", Orders: []v1alpha1.Order{{ID: "old", Demand: 1}, {ID: "RT7", Pickup: 2, Loads: loads{"kg": 9}}}},
		{ID: "B", Orders: []v1alpha1.Order{{ID: "gone", Demand: 1}}},
	}}
	r := Import(&spec, nil, ordersFile("id,qty\nA,4\n"), 1<<20)
	if got, want := showStops(t, spec.Stops), "A,orders:[A,demand:4,RT7,pickup:2,loads:kg:9] | B"; got != want || r.Faults != nil {
		t.Errorf("got %s and %v, want %s", got, r.Faults, want)
	}
}

// ordersByID counts the demand of a stop that lists no orders as one.
func ordersByID(t *testing.T, lines []string, oneSheet bool) map[string]v1alpha1.Order {
	t.Helper()
	c := importCase{orders: "id,@,PO,Category,Window,Type,qty|" + strings.Join(lines, "|")}
	if oneSheet {
		c.stops, c.orders = c.orders, ""
	}
	_, got := c.run(t)
	if got.faults != "" {
		t.Fatalf("%q: %s", lines, got.faults)
	}
	orders := map[string]v1alpha1.Order{}
	for _, stop := range got.stops {
		if stop.Demand > 0 {
			stop.Orders = append(stop.Orders, v1alpha1.Order{ID: stop.ID, Demand: stop.Demand})
		}
		for _, order := range stop.Orders {
			if _, taken := orders[order.ID]; taken || order.Demand > 0 == (order.Pickup > 0) {
				t.Fatalf("%q gives %s", lines, showStops(t, got.stops))
			}
			orders[order.ID] = order
		}
	}
	return orders
}

// Each line has its own power of two as its quantity, so an order's quantity tells its lines.
func TestSortingOrDeletingLinesNeverGivesAnIDToOtherGoods(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(texts ...string) string { return texts[random.IntN(len(texts))] }
	for trial := range 300 {
		read := func(lines []string) map[string]v1alpha1.Order { return ordersByID(t, lines, trial%2 == 0) }
		var lines []string
		for i := range 2 + random.IntN(5) {
			lines = append(lines, fmt.Sprint(pick("A,@1", "A,@1", "B,@2"), ",", pick("", "", "7", "8", "A-dry", "7-A", strings.Repeat("9", 130)), ",",
				pick("", "", "dry", "+4", "-4"), ",", pick("", "", "8:00-10:00", "13:00-15:00"), ",", pick("Delivery", "Delivery", "Pickup"), ",", 1<<i))
		}
		before := read(lines)
		sorted := slices.Clone(lines)
		slices.Reverse(sorted)
		if diff := cmp.Diff(before, read(sorted)); diff != "" {
			t.Fatalf("%q, sorted anew:\n%s", lines, diff)
		}
		for i := range lines {
			for id, order := range read(slices.Delete(slices.Clone(lines), i, i+1)) {
				if old, had := before[id]; had && int(order.Demand+order.Pickup) != int(old.Demand+old.Pickup)&^(1<<i) {
					text, _ := json.Marshal(before)
					t.Fatalf("%q gives %s, and without line %d %+v", lines, text, i, order)
				}
			}
		}
	}
}
