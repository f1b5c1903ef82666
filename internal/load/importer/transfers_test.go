package importer

import "testing"

const twoDepots = "depots: [{id: north, location: {lat: -23.5, lon: -46.6}}, {id: south, location: {lat: -23.6, lon: -46.6}}]\n" +
	"vehicleTypes: [{name: truck, capacity: 14, depots: [north, south], limits: {kg: 900, chilled: 2}, cost: {perKm: 1}}]\n"

func TestTransfers(t *testing.T) {
	const (
		moved, read, paired = "A | B,orders:[T1,demand:4,from:A],references:[T1]", "where the goods are collected", "is a transfer from"
		head                = "PO,id,Type,qty,Status|"
		both                = "A,references:[T1] | B,orders:[T1,demand:4,from:A],references:[T1]"
	)
	checkCases(t, map[string]importCase{
		"an origin":      {orders: "PO,id,qty,Loja origem|T1,B,4,A", want: moved, warning: read},
		"a later row":    {stops: "id,@,qty,From|B,@2,4,A|A,@1,0,", want: "B,orders:[B-from-A,demand:4,from:A] | A", warning: read},
		"from and to":    {stops: "id,@|0800,@1|1200,@2", orders: "ID,From,To,Qty|T1,0800,1200,4", want: "0800 | 1200,orders:[T1,demand:4,from:0800],references:[T1]"},
		"hours":          {stops: "id,@|8,@1|12,@2", orders: "id,From,To,Qty|12,8,12,4", want: "8 | 12,orders:[12-0800-1200,demand:4,windows:[08:00-12:00]]"},
		"a channel":      {orders: "id,qty,Origem|B,4,site", want: "A | B,demand:4", warning: "not read"},
		"a code":         {stops: "id,@|1,@1|2,@2", orders: "id,qty,Origin|2,4,1", want: "1 | 2,demand:4", warning: "--column from=HEADER"},
		"a typing slip":  {orders: "id,qty,From store|B,4,A|B,1,Z", fault: "no stop has this id", warning: read},
		"to itself":      {orders: "id,qty,From store|B,4,B", fault: "is the store that gets the goods", warning: read},
		"or a depot":     {orders: "PO,id,qty,From|T1,B,4,A|T2,B,1,South", spec: twoDepots, want: "A | B,orders:[T1,demand:4,from:A,T2,demand:1,depots:[south]],references:[T1,T2]", warning: read},
		"a pair":         {orders: head + "T1,B,delivery,4,|T1,A,pickup,4,", want: both, warning: paired},
		"collected":      {orders: head + "T1,B,delivery,4,|T1,A,pickup,4,Collected", want: moved, warning: paired},
		"called off":     {orders: head + "T1,B,delivery,4,|T1,A,pickup,4,Cancelled", want: "A | B", warning: "since its pickup in row 3 is"},
		"in two columns": {orders: "PO,id,qty,Pickup|T1,B,4,|T1,A,,4", want: both, warning: paired},
		"what the pickup says": {
			orders: "PO,id,Type,qty,kg,Ready|T1,A,pickup,4,80,9:00|T1,B,delivery,4,,", spec: twoDepots, warning: paired,
			want: "A,references:[T1] | B,orders:[T1,demand:4,loads:kg:80,readyAt:09:00,from:A],references:[T1]",
		},
		"known by its number": {
			stops: "Order No,@,Type,qty|T1,@1,pickup,4|T1,@2,delivery,4", warning: paired,
			want: "T1@-23.45,-46.7,references:[T1] | T1@-23.55,-46.55,orders:[T1,demand:4,from:T1@-23.45,-46.7],references:[T1]",
		},
		"other amounts": {
			orders: head + "T1,B,delivery,4,|T1,A,pickup,3,", warning: "make the two agree",
			want: "A,orders:[T1-A-pickup,pickup:3],references:[T1] | B,orders:[T1-B,demand:4],references:[T1]",
		},
		"an earlier release": {reading: 1, orders: "id,qty,From store|B,4,A", want: "A | B,demand:4", warning: "not read"},
	})
}

func TestRulesInColumns(t *testing.T) {
	const ban = "bans: [{area: zmrc, window: {start: '05:00', end: '06:00'}}]"
	checkCases(t, map[string]importCase{
		"of a store": {
			stops: "id,@,qty,Late up to,Late cost per hour,Finish in window,Extra visit cost,Position|A,@1,2,1h,$60,yes,25,First|B,@2,1,,,,,",
			want:  "A,demand:2,late:upTo:1h,perHour:60,finishInWindow:true,extraVisitCost:25,position:first | B,demand:1",
		},
		"in Portuguese": {
			orders: "id,qty,Tolerância (min),Posição|A,2,30,última|B,1,0,", spec: "stopDefaults: {late: {upTo: 1h, perHour: 9}}",
			want: "A,demand:2,late:upTo:30m,perHour:9,position:last | B,demand:1,late:",
		},
		"at odds":        {orders: "id,qty,Position|A,2,first|A,1,last", fault: "says otherwise"},
		"an area":        {stops: "id,@,qty,Area|A,@1,2,ZMRC|B,@2,1,", spec: ban, want: "A,demand:2,areas:[zmrc] | B,demand:1"},
		"under its name": {stops: "id,@,qty,ZMRC|A,@1,2,sim|B,@2,1,não", spec: ban, want: "A,demand:2,areas:[zmrc] | B,demand:1"},
		"other meanings": {
			stops: "id,@,qty,Area,Position,Late,Plate,Depot,Tolerance,Together|A,@1,2,450,3,no,T1,main,5,yes", want: "A,demand:2", warning: "not read",
		},
		"a store's depots": {stops: "id,@,Depot|A,@1,South|B,@2,", orders: "id,qty|A,2", spec: twoDepots, want: "A,demand:2,depots:[south] | B", warning: "only depots"},
		"an order's": {
			orders: "id,qty,CD|A,2,south|A,1,", spec: twoDepots, want: "A,orders:[A,demand:1,A-south,demand:2,depots:[south]] | B", warning: "only depots",
		},
		"named by the user": {orders: "id,qty,X|A,2,west", columns: []string{"depots=X"}, spec: twoDepots, fault: "is not among the plan's depots", warning: "limits nothing"},
		"a compartment": {
			orders: "id,qty,kg,Temperature|A,2,9,CHILLED", spec: twoDepots, want: "A,orders:[A-chilled,demand:2,loads:kg:9,category:chilled] | B",
		},
	})
}

func TestOrdersThatRideTogether(t *testing.T) {
	spec, got := importCase{orders: "PO,id,qty,Same trip|P1,A,1,g|P2,B,1,G|P3,A,1,P4|P4,B,1,|P5,A,1,alone"}.run(t)
	if shown := show(t, spec.Together); got.faults != "" || shown != "P1,P2],[P3,P4" {
		t.Errorf("got %s and the faults %q", shown, got.faults)
	}
}
