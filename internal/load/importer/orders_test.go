package importer

import (
	"fmt"
	"strings"
	"testing"
)

func TestOrdersOfSeveralDays(t *testing.T) {
	const tuesday, want, others = "date: '2026-03-17'", "A,demand:5 | B", "1 of 2 rows are for other days"
	cases := map[string]importCase{
		"another day":    {orders: "id,qty,Date|A,4,2026-03-16", spec: tuesday, fault: "has no order for the plan's date"},
		"an empty date":  {orders: "id,qty,Date|A,4,2026-03-16|A,5,2026-03-17|B,1,", spec: tuesday, fault: "is empty", warning: "other days"},
		"two readings":   {orders: "id,qty,Date|A,4,03/04/2026|A,5,04/03/2026", spec: "date: '2026-03-04'", fault: "could each be"},
		"when ordered":   {orders: "id,qty,Order Date|A,4,2026-03-16|A,5,2026-03-17", want: "A,demand:9 | B", warning: "planned together"},
		"one day's name": {orders: "id,qty,Day|A,5,Tue", want: want},
		"in the windows": {orders: "id,qty,close|A,4,2026-03-16 08:00|A,5,2026-03-17 08:00", fault: "several dates"},
	}
	for _, days := range [][2]string{
		{"2026-03-16", "2026-03-17"}, {"16/03/2026", "17/03/2026"}, {"3/16/26", "3/17/26"}, {"16 Mar 2026", "17 de março de 2026"},
		{"46097", "46098"}, {"20260316", "20260317"}, {"16/03", "17/03"}, {"16-Mar", "Mar 17"}, {"Monday", "Terça-feira"},
	} {
		orders := fmt.Sprintf("id,qty,Delivery date|A,4,%s|A,5,%s", days[0], days[1])
		cases[days[0]+" unchosen"] = importCase{orders: orders, fault: "choose one with --date"}
		cases[days[0]+" chosen"] = importCase{orders: orders, spec: tuesday, want: want, warning: others}
	}
	checkCases(t, cases)
}

func TestThePlanTakesTheDateAndTheUnitOfItsOrders(t *testing.T) {
	for orders, want := range map[string]string{
		"id,qty,UoM,Date|A,4,PAL,16/03/2026|B,1,pallets,16/03/2026": "2026-03-16 PAL",
		"id,Peso (kg),Data|A,4,03/04/2026":                          " kg",
		"id,Package weight|A,4":                                     " ",
	} {
		if spec, got := (importCase{orders: orders}).run(t); got.faults != "" || spec.Date+" "+spec.Unit != want {
			t.Errorf("%s: got %q and %q, want %q; faults: %s", orders, spec.Date, spec.Unit, want, got.faults)
		}
	}
}

func TestWhichLinesCount(t *testing.T) {
	const left, cancelled = "A | B,demand:3", "taken as cancelled"
	checkCases(t, map[string]importCase{
		"cancelled":          {orders: "id,qty,Status|A,4,Cancelled|B,3,Open", want: left, warning: cancelled},
		"with a reason":      {orders: "id,qty,Situação|A,4,CANCELADO - sem estoque|B,3,Aberto", want: left, warning: cancelled},
		"by a flag":          {orders: "id,qty,Cancelled|A,4,Y|B,3,N", want: left, warning: cancelled},
		"not active":         {orders: "id,qty,Active|A,4,no|B,3,yes", want: left, warning: cancelled},
		"in a store list":    {stops: "id,@,qty,Status|A,@1,4,Void|B,@2,3,", want: left, warning: cancelled},
		"not cancelled":      {orders: "id,qty,Status|B,3,Not cancelled", want: left, warning: "planned like any other"},
		"on hold":            {orders: "id,qty,Status|B,3,On hold", want: "A | B", warning: "taken as on hold"},
		"held for a reason":  {orders: "id,qty,Situação|A,4,Bloqueado - crédito|B,3,", want: left, warning: "taken as on hold"},
		"held by a flag":     {orders: "id,qty,Status,On hold|A,4,Open,Y|B,3,Open,N", want: left, warning: "taken as on hold"},
		"held no more":       {orders: "id,qty,Status|B,3,Hold released", want: left, warning: "planned like any other"},
		"delivered":          {orders: "id,qty,Status|A,4,Delivered|A,1,Completed|B,3,Open", want: left, warning: "delivered already"},
		"by its flag":        {orders: "id,qty,Entregue|A,4,sim|B,3,não", want: left, warning: "delivered already"},
		"delivered in part":  {orders: "id,qty,Status|B,1,Delivered (partial)|B,2,Not delivered", want: left, warning: "planned like any other"},
		"only in the notes":  {orders: "id,qty,Notes|B,3,Cancelled", want: left + ",notes:Cancelled", warning: "but the order is planned"},
		"two units":          {orders: "id,qty,UoM|A,4,PAL|B,120,CS", fault: `holds the units "PAL", "CS"`},
		"two rarer units":    {orders: "id,qty,Unit|A,4,Rolls|B,2,Drums", fault: `holds the units "Rolls", "Drums"`},
		"a cancelled unit":   {orders: "id,qty,UoM,Status|A,120,CS,Cancelled|B,3,PAL,", want: left, warning: cancelled},
		"not the plan's":     {orders: "id,Cases|B,3", spec: "unit: pallets", want: left, warning: "quantities are not converted"},
		"a copied line":      {orders: "id,qty,PO|B,1.5,7|B,1.5,7", want: "A | B,orders:[7,demand:3],references:[7]", warning: "both are delivered"},
		"calculated amounts": {orders: "id,qty|A,2.6666666667|B,0.0001", want: "A,demand:2.667 | B,demand:0.001", warning: "is rounded to 2.667"},
		"thirds add up":      {orders: "id,qty|B,1.3333333333333|B,1.6666666666667", want: left},
	})
}

func TestARowForEachOrder(t *testing.T) {
	checkCases(t, map[string]importCase{
		"with numbers": {
			stops: "Customer ID,Order No,@,Qty|A,501,@1,2|B,502,@2,3|A,503,@1,4",
			want:  "A,orders:[501,demand:2,503,demand:4],references:[501,503] | B,orders:[502,demand:3],references:[502]",
		},
		"without":         {stops: "id,@,qty|A,@1,2|A,@1,4", want: "A,demand:6", warning: "if it is a copy, delete it"},
		"at two places":   {stops: "id,@,qty|A,@1,2|A,@2,4", fault: "duplicate id"},
		"that disagree":   {stops: "id,@,qty,PO,maxVisits|A,@1,2,1,1|A,@1,4,2,3", fault: "says otherwise"},
		"a store Total":   {stops: "Customer,@,qty|North,@1,2|Total,@2,3", want: "North,demand:2 | Total,demand:3"},
		"and its order":   {stops: "id,@|A,@1|Total,@2", orders: "id,qty|A,2|Total,3", want: "A,demand:2 | Total,demand:3"},
		"or else the sum": {stops: "id,@|A,@1|Total,@2", orders: "id,qty|A,2|Total,2", fault: "both a stop and"},
		"a total":         {stops: "Customer,@,qty|North,@1,2|Total,,,2", want: "North,demand:2", warning: "taken for a total"},
	})
}

func TestAnOrdersOwnWindow(t *testing.T) {
	const stores = "id,@,open,close|A,@1,8:00,15:00"
	checkCases(t, map[string]importCase{
		"alone": {orders: "id,qty,open,close|A,4,14:00,16:00|B,1,,", want: "A,orders:[A-1400-1600,demand:4,windows:[14:00-16:00]] | B,demand:1"},
		"none":  {stops: stores, orders: "id,qty,Window|A,4,", want: "A,demand:4,windows:[08:00-15:00]"},
		"cut": {
			stops: stores, orders: "id,qty,Window|A,4,14:00-16:00",
			want: "A,orders:[A-1400-1600,demand:4,windows:[14:00-15:00]],windows:[08:00-15:00]", warning: "is cut to the hours",
		},
		"outside": {
			stops: stores, orders: "id,qty,Window|A,4,17:00-18:00|A,1,", warning: "own window counts",
			want: "A,orders:[A,demand:1,windows:[08:00-15:00],A-1700-1800,demand:4,windows:[17:00-18:00]],windows:[08:00-15:00,17:00-18:00]",
		},
		"outside the default": {
			spec: "stopDefaults: {windows: [{end: '12:00'}]}", orders: "id,qty,PO,Window|A,4,7,17:00-18:00", warning: "own window counts",
			want: "A,orders:[7,demand:4,windows:[17:00-18:00]],windows:[-12:00,17:00-18:00],references:[7] | B",
		},
		"two rows of a store": {
			stops: "id,@,qty,Window|A,@1,4,8:00-10:00|A,@1,3,13:00-15:00",
			want:  "A,orders:[A-0800-1000,demand:4,windows:[08:00-10:00],A-1300-1500,demand:3,windows:[13:00-15:00]],windows:[08:00-10:00,13:00-15:00]",
		},
		"hours that are written once": {
			stops: "id,@,qty,PO,Window|A,@1,4,7,|A,@1,3,8,13:00-15:00",
			want:  "A,orders:[7,demand:4,8,demand:3],windows:[13:00-15:00],references:[7,8]", warning: "write 24h for any time",
		},
		"any time": {
			stops: "id,@,qty,PO,Window|A,@1,4,7,24h|A,@1,3,8,13:00-15:00", want: "A,orders:[7,demand:4,8,demand:3,windows:[13:00-15:00]],references:[7,8]",
		},
	})
}

func TestOneCauseIsSaidOnce(t *testing.T) {
	for header, cell := range map[string]string{"qty": "%d pallets", "open": "5%d", "vehicleTypes": "bike %d", "service": "soon %d"} {
		stops := "id,@,pickup," + header
		for i := range 1000 {
			stops += fmt.Sprintf("|%d,@1,1,"+cell, i, 40+i%10)
		}
		if _, got := (importCase{stops: stops}).run(t); got.faults == "" || strings.Contains(got.faults, "\n") || len(got.faults) > 500 {
			t.Errorf("%s: got %.1000s", header, got.faults)
		}
	}
}

func BenchmarkImport100000OrderLines(b *testing.B) {
	var orders strings.Builder
	orders.WriteString("Order No,Store ID,Delivery Date,Qty,UoM,Status,Window\n")
	for i := range 100_000 {
		fmt.Fprintf(&orders, "PO-%d,%d,16/03/2026,0.25,PAL,Open,9:00-17:00\n", i, i%10_000)
	}
	stores := manyStores(10_000)
	for b.Loop() {
		if got := run(stores, ordersFile(orders.String())); got.faults != "" {
			b.Fatal(got.faults)
		}
	}
}
