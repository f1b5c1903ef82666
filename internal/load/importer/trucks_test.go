package importer

import (
	"encoding/json"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/plan"
)

const yard = `
depots: [{id: north, location: {lat: -23.5, lon: -46.6}}, {id: "2", location: {lat: -23.6, lon: -46.6}}]
vehicleTypes: [{name: truck, capacity: 14, cost: {perKm: 1}}, {name: van, capacity: 5, vehicles: 1, cost: {perKm: 1}}]
stops: [{id: "0042", location: {lat: -23.45, lon: -46.7}, orders: [{id: PO1, demand: 4}, {id: PO2, demand: 1}]}]
`

// listingCase is like an importCase, for a sheet of vehicles or of events. Its spec goes over yard.
type listingCase struct{ spec, vehicles, orders, events, want, warning, fault string }

func show(t *testing.T, value any) string {
	t.Helper()
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer(`"`, "", "},{", " | ", "{", "", "}", "", "null", "").Replace(strings.Trim(string(data), "[]"))
}

func checkListings(t *testing.T, outcome func(*v1alpha1.RoutingPlanSpec) string, cases map[string]listingCase) {
	t.Helper()
	file := func(name, text string) *File {
		if text == "" {
			return nil
		}
		return &File{Name: name, Data: []byte(tableSigns.Replace(text))}
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			spec := &v1alpha1.RoutingPlanSpec{}
			for _, text := range []string{yard, c.spec} {
				if err := yaml.UnmarshalStrict([]byte(text), spec); err != nil {
					t.Fatal(err)
				}
			}
			sheets := Sheets{Vehicles: file("trucks", c.vehicles), Orders: file("orders", c.orders), Events: file("events", c.events)}
			r := Reading(Import).All(&spec.ProblemSpec, sheets, document.MaxBytes)
			_, found := plan.Check(spec)
			warnings, faults := r.Warnings.Error(), append(r.Faults, r.Locate(found)...).Error()
			if !holdsPart(faults, c.fault) || c.fault == "" && !holdsPart(warnings, c.warning) {
				t.Fatalf("got the faults %q and the warnings %q\nwant %q and %q", faults, warnings, c.fault, c.warning)
			}
			if got := outcome(spec); c.fault == "" && got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestASheetOfTrucks(t *testing.T) {
	const whole, home = "id:T1,type:truck,driver:Ana,window:start:08:00,end:17:00,start:north,end:2", "location:lat:-23.45,lon:-46.7"
	checkListings(t, func(spec *v1alpha1.RoutingPlanSpec) string { return show(t, spec.Vehicles) + show(t, spec.Places) }, map[string]listingCase{
		"English":    {vehicles: "Plate,Vehicle type,Driver,Hours,Start,End|T1,Truck,Ana,8:00-17:00,North,2", want: whole},
		"Portuguese": {vehicles: "Placa;Tipo;Motorista;Entrada;Saída;Garagem;Local de término|T1;truck;Ana;8h;17h;north;2", want: whole},
		"Spanish":    {vehicles: "Matrícula,Tipo de vehículo,Conductor,Hora inicio,Hora fin,Origen,Destino|T1,truck,Ana,0800,1700,north,2", want: whole},
		"times":      {vehicles: "id,type,driver,start,end,depot,end depot|T1,truck,Ana,8 AM,5 PM,north,2", want: whole},
		"by number":  {vehicles: "Placa,Veículo,Início,Fim|T1,truck,2,2", want: "id:T1,type:truck,start:2,end:2"},
		"a home":     {vehicles: "Plate,Type,Home lat,Home lon|T1,truck,@1|T2,truck,,", want: "id:T1,type:truck,start:home-T1 | id:T2,type:truckid:home-T1," + home},
		"a yard": {
			vehicles: "Plate,Type,Start,@|T1,truck,Yard,,|T2,truck,yard,@1", want: "id:T1,type:truck,start:yard | id:T2,type:truck,start:yardid:yard," + home,
		},
		"a last place":    {vehicles: "Plate,Type,End lat,End lon|T1,truck,@1", want: "id:T1,type:truck,end:end-T1id:end-T1," + home},
		"a week":          {vehicles: "Date,Plate,Type|2026-03-16,T1,truck|2026-03-17,T2,truck", spec: "date: '2026-03-17'", want: "id:T2,type:truck", warning: "other days"},
		"a yard twice":    {vehicles: "Plate,Type,Start,@|T1,truck,yard,@2|T2,truck,yard,@1", fault: "lies elsewhere in row 2"},
		"a plate twice":   {vehicles: "Plate,Type|ABC-1,truck|abc1,truck", fault: `row 3, column A "Plate" (vehicle "abc1"): is the vehicle of row 2 too`},
		"no such type":    {vehicles: "Plate,Type|T1,lorry", fault: "must be one of the plan's vehicle types"},
		"no such place":   {vehicles: "Plate,Type,Start|T1,truck,south", fault: `"south" is no depot or place`},
		"half a home":     {vehicles: "Plate,Type,Home lat|T1,truck,-23", fault: "no column is the lon"},
		"no rows":         {vehicles: "Plate,Type,Shift start,Shift end,Start", warning: "has no vehicles"},
		"no type":         {vehicles: "Plate,Driver|T1,Ana", fault: "--column vehicles.type=HEADER"},
		"two shifts":      {vehicles: "Plate,Type,Hours|T1,truck,8-12 and 14-18", fault: "a vehicle works one"},
		"hours not found": {vehicles: "Plate,Type,A,B|T1,truck,8:00,17:00", fault: "are not read"},
	})
}

func TestTrucksThatDoNotDrive(t *testing.T) {
	const left, both = "left out", "id:T1,type:truck | id:T2,type:truck"
	cases := map[string]listingCase{
		"all of a type":   {vehicles: "Plate,Type,Status|T2,truck,Workshop", want: " 0", warning: left},
		"by a flag":       {vehicles: "Plate,Type,Available|T1,truck,yes|T2,truck,no", want: "id:T1,type:truck ", warning: left},
		"by its opposite": {vehicles: "Placa,Tipo,Em manutenção|T1,truck,não|T2,truck,sim", want: "id:T1,type:truck ", warning: left},
		"mended":          {vehicles: "Plate,Type,Status|T1,truck,In service|T2,truck,Out for delivery", want: both + " ", warning: "planned like any other"},
		"a type unlisted": {vehicles: "Plate,Type|V1,van", want: "id:V1,type:van ", warning: `no vehicle of the type "truck"`},
		"one of two pins": {
			vehicles: "Plate,Type,Status|T1,truck,|T2,truck,Oficina", orders: "id,qty,PO,Plate|0042,1,P,t1/t2", want: "id:T1,type:truck T1", warning: left,
		},
		"the only pin": {
			vehicles: "Plate,Type,Status|T1,truck,|T2,truck,Oficina", orders: "id,qty,PO,Vehicle|0042,1,P,T2",
			fault: `orders, row 2, column D "Vehicle"`,
		},
	}
	for _, status := range []string{"In the workshop", "Workshop - brakes", "Out of service", "Not available", "Na oficina", "Em manutenção", "En el taller", "Fuera de servicio", "No disponible"} {
		cases[status] = listingCase{vehicles: "Plate,Type,Status|T1,truck,Disponível|T2,truck," + status, want: "id:T1,type:truck ", warning: left}
	}
	checkListings(t, func(spec *v1alpha1.RoutingPlanSpec) string {
		return show(t, spec.Vehicles) + " " + show(t, spec.VehicleTypes[0].Vehicles) + show(t, spec.Stops[0].Orders[0].Vehicles)
	}, cases)
}

func TestASheetOfEvents(t *testing.T) {
	const (
		day = "kind:Left,trip:T004,at:08:20 | kind:Served,trip:T004,stop:0042,at:11:50,quantity:3 | kind:Held,vehicle:van-01,at:12:00,until:13:00 | " +
			"kind:Back,trip:T004,at:14:00"
		head, call = "kind,trip,stop,at,order,quantity|", "kind:Served,trip:T1,stop:0042,at:09:00"
	)
	checkListings(t, func(spec *v1alpha1.RoutingPlanSpec) string { return show(t, spec.Events) }, map[string]listingCase{
		"English": {
			events: "Event,Trip,Store,Vehicle,Time,Until,Quantity|Left,T004,,van-01,8:20,,|Served,T004,42,van-01,11:50,,3|Held,T004,,van-01,12:00,1 PM,|Back,T004,,,14:00,,", want: day,
		},
		"Portuguese": {
			events: "Ocorrência;Viagem;Loja;Placa;Hora;Até;Qtde entregue|Saiu;T004;;;8h20;;|Entregue;T004;0042;;11h50;;3|Parado;;;van-01;12h;13h;|Voltou;T004;;;14h;;", want: day,
		},
		"by order":        {events: head + "Served,T1,0042,9:00,po1,2|Refused,T1,0042,9:00,PO2,", want: call + ",orders:[id:PO1,quantity:2 | id:PO2]"},
		"one order whole": {events: head + "Served,T1,0042,9:00,PO1,|Refused,T1,0042,9:00,PO2,", want: call + ",orders:[id:PO2]"},
		"refused":         {events: head + "Recusado,T1,0042,9:00,,", want: call + ",quantity:0"},
		"read again":      {events: head + "Served,T1,0042,9:00,,|Served,T1,0042,09:00,,", spec: "events: [{kind: Served, trip: T1, stop: '0042', at: '09:00:00'}]", want: call + ":00"},
		"after midnight":  {events: head + "Back,T1,,2026-03-17 01:00,,", spec: "date: '2026-03-16'", want: "kind:Back,trip:T1,at:25:00"},
		"the day before":  {events: head + "Back,T1,,2026-03-15 23:00,,", spec: "date: '2026-03-16'", fault: "before the plan's date"},
		"a refused part":  {events: head + "Refused,T1,0042,9:00,,2", fault: "could be what was refused or what was taken"},
		"an unknown kind": {events: head + "Lost,T1,,9:00,,", fault: `events, row 2, column A "kind": must be Left`},
		"no stop":         {events: head + "Served,T1,,9:00,,", fault: "has no stop"},
		"left a stop":     {events: head + "Left,T1,0042,9:00,,", fault: "write Served"},
		"an open delay":   {events: "kind,vehicle,at|Delayed,van-01,9:00", fault: "has no until"},
	})
}

func TestOneWorkbookCanHoldTheWholeDay(t *testing.T) {
	b := storesBook(t)
	b.sheet("Pedidos", []any{"Loja", "Qtde"}, []any{"0042", 3})
	b.sheet("Frota", []any{"ID", "Tipo", "Início", "Fim", "Lat", "Lon"}, []any{7, "van", 8.0 / 24, 17.0 / 24, -23.4, -46.7})
	b.sheet("Ocorrências", []any{"Tipo", "Viagem", "Loja", "Hora", "Qtde"}, []any{"Entregue", "T001", 42, 9.5 / 24, 2})
	spec, file := fleet(), &File{Name: "day", Data: []byte(b.content())}
	r := Reading(Import).All(&spec.ProblemSpec, Sheets{Stops: file, Orders: file, Vehicles: file, Events: file}, document.MaxBytes)
	const want = "id:7,type:van,window:start:08:00,end:17:00,start:home-7 kind:Served,trip:T001,stop:0042,at:09:30,quantity:2"
	if got := show(t, spec.Vehicles) + " " + show(t, spec.Events); len(r.Faults) > 0 || got != want || spec.Stops[0].Demand != 3 {
		t.Errorf("got %s, the stops %+v and the faults %v", got, spec.Stops, r.Faults)
	}
}
