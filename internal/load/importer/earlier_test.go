package importer

import "testing"

// The stops are those that the release before orders makes of these files.
func TestTheReadingWithoutOrdersGivesFurtherStops(t *testing.T) {
	checkCases(t, map[string]importCase{
		"categories": {
			reading: 1, orders: "id,qty,PO,Category,Status|A,4,7,CHILLED,|A,2,8,dry,|A,1,9,chilled,On hold", spec: "keepApart: [[chilled, dry]]",
			want: "A,demand:5,site:A,category:chilled,references:[7,9] | B | A-dry,demand:2,site:A,category:dry,references:[8]", warning: "planned like any other",
		},
		"windows": {
			reading: 1, stops: "id,@,open,close|A,@1,8:00,15:00", orders: "id,qty,Window|A,4,6:00-10:00|A,3,|A,1,7:00-18:00",
			want: "A,demand:4,windows:[08:00-10:00],site:A | A-2,demand:4,windows:[08:00-15:00],site:A",
		},
		"one name twice": {reading: 1, stops: "Name,@,Demand|N,@1,2|N,@2,3", want: "N,name:N,demand:2 | N-2,name:N,demand:3"},
		"half a window":  {reading: 1, stops: "id,@,qty,hora_inicio,hora_fin|A,@1,2,8:00,9:00", want: "A,demand:2,windows:[08:00]", warning: "not read"},
	})
}

// The stops are those that the first release makes of these files.
func TestALiteralImportGivesTheStopsOfTheFirstRelease(t *testing.T) {
	const unread = "these columns are not read"
	checkCases(t, map[string]importCase{
		"orders": {
			reading: 2, orders: "id,qty,Date,Status,UoM,Pickup,open,close|A,4,2026-03-16,Cancelled,PAL,1,8:00,9:00|A,5,2026-03-17,Open,CS,,10:00,11:00",
			want: "A,demand:9 | B", warning: unread,
		},
		"stores": {
			reading: 2, stops: "id,@,Pallets (returns),Vehicles (not allowed),Local,Deadline,Notes|A,@1,2,van,X,9:00,x|B,@1,1,,X,,|Total,@2,5,,,,",
			want: "A,demand:2,vehicleTypes:[van] | B,demand:1", warning: unread,
		},
		"nine to five": {reading: 2, stops: "id,@,qty,open,close|A,@1,2,9:00,5:00", want: "A,demand:2,windows:[09:00-05:00]", warning: "next day"},
	})
}
