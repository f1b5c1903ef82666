package verify

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

// ordersSheet holds the routes of resulttest.Orders.
const ordersSheet = `trip,tripId,sequence,stop,order,quantity,pickup,tripDeparture,arrival,start,departure,tripReturn
1,T001,1,001,PO1,4,,6:00,7:00,7:00,7:30,11:30
1,T001,2,002,,2,,6:00,8:30,8:30,9:00,11:30
1,T001,3,001,PO2,2,,6:00,10:00,10:00,10:30,11:30
1,T001,3,001,RT7,,6,6:00,10:00,10:00,10:30,11:30
2,T002,1,001,PO1,8,,11:30,12:30,12:30,13:00,14:00
`

func withOrders(t *testing.T, change func(*spec)) *plan.Plan {
	t.Helper()
	day := resulttest.Orders(t).Spec
	if change != nil {
		change(&day)
	}
	p, err := plan.Compile(&day)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// calls writes each trip as "001(PO1+4 RT7-6) 002()".
func calls(routes []v1alpha1.Route) string {
	var trips []string
	for _, route := range routes {
		var stops []string
		for _, visit := range route.Visits {
			var parts []string
			for _, part := range visit.Orders {
				parts = append(parts, fmt.Sprintf("%s%+g", part.ID, part.Quantity-part.Pickup))
			}
			stops = append(stops, visit.Stop+"("+strings.Join(parts, " ")+")")
		}
		trips = append(trips, strings.Join(stops, " "))
	}
	return strings.Join(trips, ", ")
}

func TestRowsOfOrdersBecomeCalls(t *testing.T) {
	const exported = "001(PO1+4) 002() 001(PO2+2 RT7-6), 001(PO1+8)"
	for name, test := range map[string]struct{ file, want, warning string }{
		"as exported":   {ordersSheet, exported, ""},
		"with no times": {"Viagem;Loja;Pedido;Qtde;Coleta\n1;Campinas;po1;4;\n1;2;;2;\n1;1;PO2;2;\n1;1;RT7;;6\n2;001;PO1;8;\n", exported, "is taken for stop"},
		"by category and direction": {
			"trip,stop,category,qty,pickup\n1,001,Chilled,2,\n1,001,,,6\n", "001(PO2+2 RT7-6)", "",
		},
		"a list with no totals": {`routes: [{visits: [{stop: "001", orders: [{id: PO2, quantity: 2}, {id: RT7, pickup: 6}]}]}]`, "001(PO2+2 RT7-6)", ""},
		"as a total":            {"trip,stop,qty\n1,001,10\n", "001(PO1+10)", "its goods are shared out"},
		"an order is moved into a call": {
			strings.Replace(ordersSheet, "1,T001,3,001,PO2", "2,T001,1,001,PO2", 1), "001(PO1+4) 002() 001(RT7-6), 001(PO1+8 PO2+2)", "the column trip decides",
		},
		"a moved row does not divide a call": {
			"trip,sequence,stop,order,qty\n1,1,001,PO1,4\n1,1,002,,2\n1,1,001,PO2,2\n", "001(PO1+4 PO2+2) 002()", "",
		},
		"two starts are two calls": {
			"trip,stop,order,qty,start\n1,001,PO1,4,9:30\n1,001,PO2,2,10:00\n", "001(PO1+4) 001(PO2+2)", "",
		},
		"a number at a stop with no orders": {"trip,stop,Order No,qty\n1,002,4711,2\n", "002()", "does not count at a stop that lists no orders"},
	} {
		t.Run(name, func(t *testing.T) {
			file := named(test.file)
			file.Stops = resulttest.Orders(t).Spec.Stops
			a, warnings, err := Routes(withOrders(t, nil), file, Options{})
			if err != nil {
				t.Fatal(err)
			}
			if got := calls(a.Routes); got != test.want || len(a.Violations) > 0 {
				t.Errorf("got %s, which breaks %+v; want %s", got, a.Violations, test.want)
			}
			if (len(warnings) == 0) != (test.warning == "") || !strings.Contains(warnings.Error(), test.warning) {
				t.Errorf("got the warnings %q, want %q", warnings, test.warning)
			}
		})
	}
}

func TestOrdersWithNoTimeInCommonAreTwoCalls(t *testing.T) {
	p := withOrders(t, func(s *spec) { s.Stops[0].Orders[0].Windows = []v1alpha1.Window{{End: "08:00"}} })
	if a := audit(t, p, "trip,stop,order,qty\n1,001,PO1,4\n1,001,PO2,2\n"); calls(a.Routes) != "001(PO1+4) 001(PO2+2)" || len(a.Violations) > 0 {
		t.Errorf("got %s, which breaks %+v", calls(a.Routes), a.Violations)
	}
}

func TestMistakesInOrdersAreNamedWhereTheyStand(t *testing.T) {
	p := withOrders(t, func(s *spec) { s.Stops[1].Demand, s.Stops[1].Orders = 0, []v1alpha1.Order{{ID: "B1", Demand: 2}} })
	for rows, want := range map[string]string{
		"1,001,PO1,4\n1,001,RT8,2\n":    `mine, row 3, column C "order": unknown order "RT8"; did you mean "RT7"?`,
		"1,001,B1,2\n":                  `mine, row 2, column C "order": order "B1" is for stop "002", not "001"`,
		"1,001,PO1,4\n1,001,,2\n":       `mine, row 3, column C "order": is empty, but another row of the same call names its order`,
		"1,001,PO1,4\n1,001,PO2,0\n":    `mine, row 3, column D "qty": must be above 0, but is 0`,
		"1,001-frozen,,1\n1,001-x,,2\n": `mine, row 3, column B "stop": unknown stop "001-x"`,
	} {
		if _, _, err := Routes(p, named("trip,stop,order,qty\n"+rows), Options{}); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q:\ngot  %v\nwant %s", rows, err, want)
		}
	}
}

func TestFindingsNameTheirOrders(t *testing.T) {
	a := audit(t, withOrders(t, nil), strings.NewReplacer("PO2,2", "PO2,1", "PO1,8", "PO1,9").Replace(ordersSheet))
	want := `UNSERVED        QUANTITY
001, order PO2         1
001, order PO3         1
001, order PO4         1

SKIPPED         QUANTITY
001, order PO5         3

BROKEN RULE    TRIP  STOP            DETAIL
OrderSplit     T001  001, order PO2  the visit handles 1 of 2; an order that is whole is never split (the sheet's trip "1")
OverDelivered        001, order PO1  receives 13; its demand is 12
The routes break 2 rules and leave 3 unserved at 1 stop.`
	if diff := cmp.Diff(want, strings.Join(a.Findings(), "\n")+a.Verdict("The routes")[0]); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestASearchStartsFromASheetOfOrders(t *testing.T) {
	previous, warnings, err := Previous(withOrders(t, nil), *named(strings.Replace(ordersSheet, "PO1,8", "PO9,8", 1)), nil)
	if err != nil || !strings.Contains(warnings.Error(), `the plan has no order "PO9"`) {
		t.Fatalf("got %v and the warnings %v", err, warnings)
	}
	if got := calls(previous.Routes); got != "001(PO1+4) 002() 001(PO2+2 RT7-6), 001(PO9+8)" {
		t.Errorf("got %s", got)
	}
}
