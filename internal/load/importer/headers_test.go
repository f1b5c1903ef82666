package importer

import (
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestRemarksInBrackets(t *testing.T) {
	const van, reversed = "A,demand:2,vehicleTypes:[van]", "is read as the excludedVehicleTypes"
	const truck = "A,demand:2,vehicleTypes:[truck]"
	checkCases(t, map[string]importCase{
		"not allowed":       {stops: "id,@,qty,Vehicles (not allowed)|A,@1,2,truck", want: van, warning: reversed},
		"in Portuguese":     {stops: "id,@,qty,Veículos (proibidos)|A,@1,2,truck", want: van, warning: reversed},
		"in a sentence":     {stops: "id,@,qty,Vehicles (can't enter)|A,@1,2,truck", want: van, warning: reversed},
		"only no":           {stops: "id,@,qty,Vehicles (no)|A,@1,2,truck", want: van, warning: reversed},
		"confirmed":         {stops: "id,@,qty,Vehicles (no)|A,@1,2,truck", columns: []string{"excludedVehicleTypes=Vehicles (no)"}, want: van},
		"with no brackets":  {stops: "id,@,qty,Forbidden vehicles|A,@1,2,truck", want: van},
		"all are excluded":  {stops: "id,@,qty,Forbidden vehicles|A,@1,2,truck van", fault: "leaves no vehicle type"},
		"about empty cells": {stops: "id,@,qty,Vehicles (blank if no limit)|A,@1,2,truck", want: truck, warning: "whatever its words in brackets mean"},
		"either way":        {stops: "id,@,qty,Vehicles (restricted)|A,@1,2,truck", want: "A,demand:2", warning: "is not read"},
		"returns":           {stops: "id,@,Pallets,Pallets (returns)|A,@1,2,1", want: "A,demand:2,pickup:1", warning: "is read as the pickup"},
		"to be returned":    {stops: "id,@,Qty,Qty (empties to be returned)|A,@1,2,1", want: "A,demand:2,pickup:1", warning: "is read as the pickup"},
		"net of returns":    {stops: "id,@,Qty (net of returns)|A,@1,2", want: "A,demand:2", warning: "whatever its words in brackets mean"},
		"closed hours":      {stops: "id,@,qty,Window (closed)|A,@1,2,12:00-13:00", want: "A,demand:2", warning: "is not read"},
		"a unit or a form":  {stops: "id,@,Qty (cases),Close (hh:mm)|A,@1,2,8:00", want: "A,demand:2,windows:[-08:00]"},
	})
}

func TestHeadersThatProgramsWrite(t *testing.T) {
	checkCases(t, map[string]importCase{
		"a database": {stops: "OrderID,LATITUDE,LONGITUDE,TOTAL_WEIGHT_KG|7,@1,2", want: "7,orders:[7,demand:2],references:[7]"},
		"qualified": {
			stops: "cust_id,delivery_lat,delivery_lng,num_packages,tw_start,tw_end,service_time_min|A,@1,2,8:00,9:00,5",
			want:  "A,demand:2,windows:[08:00-09:00],service:5m",
		},
		"names and no ids":    {stops: "Name,@,Demand|North,@1,2", want: "North,name:North,demand:2"},
		"one name twice":      {stops: "Name,@,Demand|N,@1,2|N,@2,3", want: "N@-23.45,-46.7,name:N,demand:2 | N@-23.55,-46.55,name:N,demand:3", warning: "at another place"},
		"but order numbers":   {stops: "Name,PO,@,Demand|N,7,@1,2|N,8,@2,3", want: "7,name:N,orders:[7,demand:2],references:[7] | 8,name:N,orders:[8,demand:3],references:[8]"},
		"an unnamed index":    {stops: ",@,demand|0,@1,2|1,@2,3", want: "0,demand:2 | 1,demand:3"},
		"nothing for an id":   {stops: "@,demand|@1,2|@2,2", want: "-23.45,-46.7,demand:2 | -23.55,-46.55,demand:2", warning: "known by its location"},
		"a place's name":      {stops: "id,location,@,qty|1,Soho,@1,2", want: "1,name:Soho,demand:2"},
		"no quantities":       {stops: "order_id,@|7,@1", want: "7,orders:[7,demand:1],references:[7]", warning: "each row counts as 1"},
		"out and back":        {stops: "id,@,Pallets out,Pallets back|A,@1,2,3", want: "A,demand:2,pickup:3"},
		"other content":       {stops: "id,@,qty,Pickup|A,@1,2,Main Street", want: "A,demand:2", warning: `not read: E "Pickup"`},
		"an empty template":   {stops: "id,@,qty,Returns,Pickups,Status|A,@1,2,,,", want: "A,demand:2"},
		"only addresses":      {stops: "id,Address,qty|A,Rua Um,2", fault: "addresses are not looked up"},
		"no demand":           {want: "A | B", warning: "--orders"},
		"x and y on a plane":  {stops: "id,x,y,qty|A,40,50,2", fault: "no column is the lat or the lon"},
		"two quantities":      {stops: "id,@,Pallets,Cases|A,@1,2,30", fault: "could each be the demand"},
		"the plan's unit":     {stops: "id,@,Pallets,Cases|A,@1,2,30", spec: "unit: caixas", want: "A,demand:30", warning: `not read: D "Pallets"`},
		"a depot that orders": {stops: "id,@,qty|Depot,@1,2", want: "Depot,demand:2", warning: "seems to be the depot"},
		"the lines' own ids":  {orders: "ID,Store,Qty|1,A,4|2,B,2", want: "A,demand:4 | B,demand:2", warning: `"Store" is read as the stop's id`},
	})
}

func TestSpanishHeaders(t *testing.T) {
	const window = "A,demand:2,windows:[08:00-09:00]"
	checkCases(t, map[string]importCase{
		"a store list": {
			stops: "Código de tienda,Nombre,Dirección,Ciudad,Teléfono,Latitud,Longitud,Cantidad,Tiempo de descarga (min),Tipo de vehículo,Observaciones|" +
				"A,Uno,Calle 1,Lima,555,@1,2,10,van,Portón",
			want: "A,name:Uno,demand:2,service:10m,vehicleTypes:[van],address:Calle 1, Lima,phone:555,notes:Portón",
		},
		"orders": {
			orders: "Nro. de orden,ID del cliente,Fecha de entrega,Cajas,Estado|7,A,17/03/2026,2,Pendiente|8,B,17/03/2026,1,Entregado",
			want:   "A,orders:[7,demand:2],references:[7] | B", warning: "delivered already",
		},
		"start and end":       {stops: "id,@,demanda,hora_inicio,horaFin|A,@1,2,8:00,9:00", want: window},
		"opening and closing": {stops: "id,@,demanda,Apertura,Cierre|A,@1,2,8:00,9:00", want: window},
		"a range":             {stops: "id,@,demanda,Ventana horaria|A,@1,2,de 8:00 a 9:00", want: window},
		"fecha is a date":     {stops: "id,@,demanda,Fecha,Desde,Hasta|A,@1,2,16/03/2026,8:00,9:00", want: window},
		"that picks the day":  {orders: "id,cantidad,Fecha|A,4,16/03/2026|A,5,17/03/2026", fault: "several dates"},
		"or a closing time":   {stops: "id,@,demanda,Abre,Fecha|A,@1,2,16/03/2026 8:00,16/03/2026 9:00", want: window},
	})
}

func TestTheHeaderIsJudgedAsAWhole(t *testing.T) {
	checkCases(t, map[string]importCase{
		"all that a store list lacks": {stops: "a,b|x,y", fault: "no column is the id, the lat, the lon or the demand among"},
		"all that orders lack":        {orders: "a,b|x,y", fault: "name them with --column id=HEADER --column demand=HEADER"},
		"an id with gaps":             {stops: "ID,Store Number,@,qty|01,01,@1,3|02,,@2,4", want: "01,demand:3 | 02,demand:4", warning: "has empty cells"},
		"that orders refer to":        {stops: "ID,Store Number,@|1,2,@1|2,,@2", orders: "id,qty|2,1", fault: "is empty, but the row is not", warning: "not read"},
		"one coordinate":              {stops: `ID,Coordinate,qty|A,"(@1)",3`, want: "A,demand:3"},
	})
}

func TestOtherFormsOfCoordinates(t *testing.T) {
	for _, stops := range []string{"id,x,y,qty|A,-46.7,-23.45,2", "id,x,y,qty|A,@1,2", "id,geometry,qty|A,POINT (-46.7 -23.45),2"} {
		_, got := importCase{stops: stops}.run(t)
		if got.faults != "" || *got.stops[0].Location != (v1alpha1.Location{Lat: -23.45, Lon: -46.7}) {
			t.Errorf("%s: got %+v", stops, got)
		}
	}
}

func TestColumnsOfTheWorkingDay(t *testing.T) {
	const want = "A,orders:[A-dry-pickup,pickup:1.5,category:dry,A-dry-ready-0900,demand:2,category:dry,readyAt:09:00],site:X,docks:2 | " +
		"B,orders:[B-cold-pickup,pickup:3,category:cold],site:X"
	const rows = "|A,@1,2,1.5,X,2,dry,9h|B,@1,,3,X,,cold,"
	checkCases(t, map[string]importCase{
		"the fields' names": {stops: "id,@,demand,pickup,site,docks,category,readyAt" + rows, columns: []string{"site=site"}, want: want},
		"English":           {stops: "id,@,Pallets,Returns,Delivery point,Loading docks,Category,Release time" + rows, want: want},
		"Portuguese":        {stops: "id,@,Qtde,Coleta,Local,Nº de docas,Categoria,Pronto às" + rows, want: want},
		"in the orders": {
			stops: "id,@|A,@1|B,@1", orders: "id,Qtde,Devolução,Local,Docas,Categoria,Liberação|A,2,1.5,X,2,dry,9h|B,,3,X,,cold,", want: want,
		},
		"a site that is no door": {stops: "id,@,qty,Local|A,@1,2,X|B,@2,1,X", want: "A,demand:2 | B,demand:1", warning: "lie apart"},
		"the number of a dock":   {stops: "id,@,qty,Dock|A,@1,2,7", want: "A,demand:2", warning: "if it counts the docks"},
		"rows that collect":      {orders: "id,qty,Type|A,4,Delivery|A,1,Pickup", want: "A,demand:4,pickup:1 | B", warning: "read as a pickup"},
		"among other words":      {orders: "id,qty,Type|A,4,Standard|B,2,Express|A,1,Return", want: "A,demand:4,pickup:1 | B,demand:2", warning: "read as a delivery"},
		"goods kept apart": {
			orders: "id,qty,Temperature|A,4,CHILLED|A,2,dry|A,1,chilled", spec: "keepApart: [[chilled, dry]]",
			want: "A,orders:[A-chilled,demand:5,category:chilled,A-dry,demand:2,category:dry] | B",
		},
		"goods that may mix": {orders: "id,qty,Category|A,4,toys|A,2,books", want: "A,orders:[A-books,demand:2,category:books,A-toys,demand:4,category:toys] | B"},
	})
}

func TestTextForTheDriver(t *testing.T) {
	checkCases(t, map[string]importCase{
		"English": {
			stops: "id,@,qty,Address,Phone,Notes,Order No|A,@1,2,1 High St,555-0100,Side gate,PO-1",
			want:  "A,orders:[PO-1,demand:2],address:1 High St,phone:555-0100,notes:Side gate,references:[PO-1]",
		},
		"Portuguese": {
			stops: "id,@,qty,Endereço,Número,Cidade,Telefone,Obs.,NF|A,@1,2,Rua Um,10,Itu,011 5555,Portão,123",
			want:  "A,orders:[123,demand:2],address:Rua Um, 10, Itu,phone:011 5555,notes:Portão,references:[123]",
		},
		"the store's and its orders'": {
			stops: "id,@,Notes|A,@1,Side gate", orders: "id,qty,PO,Notes|A,1,7,Fragile|A,1,8,Fragile|A,1,7,",
			want: "A,orders:[7,demand:2,8,demand:1],notes:Side gate; Fragile,references:[7,8]",
		},
		"one order's note": {
			orders: "id,qty,NF,PO,Notes|A,1,n1,7,Keep cold|A,1,,8,", want: "A,orders:[7,demand:1,8,demand:1],notes:7: Keep cold,references:[n1,7,8] | B",
		},
		"a rounded phone": {stops: "id,@,qty,Phone|A,@1,2,5.51199E+12", want: "A,demand:2,phone:5.51199E+12", warning: "a spreadsheet has rounded"},
	})
}
