package importer

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// wantStops is what testdata/stores.csv says.
var wantStops = []v1alpha1.Stop{
	{
		ID: "0042", Name: "São João", Location: &v1alpha1.Location{Lat: -22.9053, Lon: -47.0659}, Demand: 31,
		Windows: []v1alpha1.Window{{Start: "08:00", End: "14:30"}}, Service: "40m",
		VehicleTypes: []string{"truck", "van"}, Zone: "capital", MaxVisits: new(int64(4)),
	},
	{
		ID: "0107", Name: "Itu, Centro", Location: &v1alpha1.Location{Lat: -23.26, Lon: -47.3}, Demand: 2.5,
		Windows: []v1alpha1.Window{{Start: "21:00", End: "01:00"}}, Service: "1h30m", VehicleTypes: []string{"van"}, Zone: "metro",
	},
	{ID: "A7", Name: "Conceição", Location: &v1alpha1.Location{Lat: -23.5, Lon: -46.6}, Demand: 1200, Zone: "capital"},
}

func fleet() *v1alpha1.RoutingPlanSpec {
	cost := &v1alpha1.Cost{Zones: []v1alpha1.ZonePrice{{Name: "capital"}, {Name: "metro"}}}
	return &v1alpha1.RoutingPlanSpec{ProblemSpec: v1alpha1.ProblemSpec{
		Depots:       []v1alpha1.Depot{{ID: "hub", Location: &v1alpha1.Location{Lat: -23.35, Lon: -46.88}}},
		VehicleTypes: []v1alpha1.VehicleType{{Name: "truck", Capacity: 14, Cost: cost}, {Name: "van", Capacity: 5, Cost: cost}},
	}}
}

func cleanStores(tb testing.TB) string {
	data, err := os.ReadFile("testdata/stores.csv")
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func stopsFile(content string) *File  { return &File{Name: "stores", Data: []byte(content)} }
func ordersFile(content string) *File { return &File{Name: "orders", Data: []byte(content)} }

// outcome holds the findings of an import and of the check that follows it, a line each.
type outcome struct {
	stops            []v1alpha1.Stop
	warnings, faults string
}

func run(stops, orders *File) outcome {
	spec := fleet()
	r := Import(&spec.ProblemSpec, stops, orders, document.MaxBytes)
	warnings, faults := plan.Check(spec)
	return outcome{
		stops:    spec.Stops,
		warnings: append(r.Warnings, r.Locate(warnings)...).Error(),
		faults:   append(r.Faults, r.Locate(faults)...).Error(),
	}
}

// expect checks an outcome with no faults, whose warnings hold a text, or are none if it is empty.
func (o outcome) expect(t *testing.T, stops []v1alpha1.Stop, warning string) {
	t.Helper()
	if o.faults != "" || !strings.Contains(o.warnings, warning) || warning == "" && o.warnings != "" {
		t.Fatalf("got faults %q and warnings %q, want only the warning %q", o.faults, o.warnings, warning)
	}
	if diff := cmp.Diff(stops, o.stops); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	text, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

const portugueseStores = `Lojas ativas;;;
Atualizado em 21/12/2026

 CÓDIGO ;Loja;Latitude;Longitude;Paletes;Abre;Fecha;Tempo de descarga (min);Veículos;Zona;Máx. visitas
0042; São  João ;-22,9053;-47,0659;31,0;08h00;14h30;40;Truck e VAN;CAPITAL;4
;;;;;;;;;;
="0107";Itu, Centro;23,26 S;47°18'W;2,50;21h;1:00:00;90;Van;Metrô;-
A7;Conceição;−23,5;-46,6;1.200,00;;;;todos;capital;
`

func TestFilesAsPeopleSaveThemGiveTheSameStops(t *testing.T) {
	clean := cleanStores(t)
	header, _, _ := strings.Cut(clean, "\n")
	tabbed := strings.ReplaceAll(portugueseStores, ";", "\t")
	var zipped bytes.Buffer
	writer := gzip.NewWriter(&zipped)
	fmt.Fprint(writer, clean)
	writer.Close()
	for name, test := range map[string]struct{ content, warning string }{
		"clean":                         {content: clean},
		"a byte-order mark":             {content: "\ufeff" + clean},
		"CRLF":                          {content: strings.ReplaceAll(clean, "\n", "\r\n")},
		"NUL padding":                   {content: strings.ReplaceAll(clean, "João", "João\x00\x00")},
		"CR":                            {content: strings.ReplaceAll(clean, "\n", "\r")},
		"gzip":                          {content: zipped.String()},
		"decomposed accents":            {content: norm.NFD.String(clean)},
		"a separator line":              {content: "sep=,\r\n" + clean},
		"padding":                       {content: strings.NewReplacer(`,"`, ` , "`, `",`, `" , `).Replace(clean)},
		"Portuguese":                    {content: portugueseStores},
		"UTF-16 with tabs":              {content: encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabbed)},
		"American times":                {content: strings.NewReplacer("08:00", "8:00 AM", "14:30", "2:30 p.m.", "21:00", "9PM").Replace(clean)},
		"empty rows to the sheet's end": {content: clean + strings.Repeat(",,,,,,,,,,\r\n", 1<<20)},
		"Windows-1252": {
			encoded(t, charmap.Windows1252, clean), `stores: is not UTF-8, so it is read as Windows-1252; if "São João" looks wrong`,
		},
		"a total":           {clean + "Total,,-69.7,-141,1233.5,,,,,,\n", `stores, row 5: "Total" is taken for a total, and left out`},
		"a repeated header": {clean + header, "stores, row 5: repeats the header"},
		"a comment":         {clean + "# checked\n", "stores, row 5: is taken for a comment"},
		"a short row":       {strings.TrimSuffix(clean, ",\n"), "stores, row 4: ends after 10 of 11 columns"},
		"another column":    {strings.ReplaceAll(clean, "\n", ",owner\n"), `stores: these columns are not read: L "owner"`},
	} {
		t.Run(name, func(t *testing.T) { run(stopsFile(test.content), nil).expect(t, wantStops, test.warning) })
	}
}

func TestColumnsCanBeMapped(t *testing.T) {
	file := stopsFile(strings.ReplaceAll(strings.NewReplacer("id,", "Cód. SAP,", "demand", "Volume M3").Replace(cleanStores(t)), "\n", ",peso\n"))
	file.Format.Columns = []v1alpha1.Column{
		{Field: "id", Header: "cod sap"}, {Field: "demand", Header: "VOLUME_M3"}, {Field: "ignore", Header: "Peso"},
	}
	run(file, nil).expect(t, wantStops, "")

	file.Format.Columns = append(file.Format.Columns, v1alpha1.Column{Field: "zone", Header: "Area"})
	if got, want := run(file, nil).faults, `stores: has no column "Area" to map to zone`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEachMistakeIsReportedOnceByRowAndColumn(t *testing.T) {
	const stop = ` (stop "0107"): `
	for _, test := range []struct{ from, to, want string }{
		{"2.5", "1.234", `row 3, column E "demand"` + stop + `"1.234" could be 1.234 or 1234; say which with --decimal point or comma, or in decimal`},
		{"2.5", "-2", `row 3, column E "demand"` + stop + `must not be negative, but is -2`},
		{"2.5", "#N/D", `row 3, column E "demand"` + stop + `holds the spreadsheet error #N/D`},
		{"-23.26", "#N/A", `row 3, column C "lat"` + stop + `holds the spreadsheet error #N/A`},
		{"-23.26", "-230.26", `row 3, column C "lat"` + stop + `must be between -90 and 90, but is -230.26`},
		{"-23.26", "-123.26", `row 3, column C "lat"` + stop + `must be between -90 and 90, but is -123.26; are lat and lon swapped?`},
		{"-23.26", "-23.260.000", `row 3, column C "lat"` + stop + `must be a latitude in degrees, such as -23.5325, but is "-23.260.000"`},
		{"-47.3", "", `row 3, column D "lon"` + stop + `is empty, but the latitude is not`},
		{"-23.26,-47.3", ",", `row 3, column C "lat"` + stop + `is missing; give lat and lon, or give spec.travel.matrix`},
		{"0107", "0042", `row 3, column A "id" (stop "0042"): duplicate id "0042"; row 2 has it too`},
		{"0107", "", `row 3, column A "id": is empty, but the row is not`},
		{"metro", "metor", `row 3, column J "zone"` + stop + `unknown zone "metor"; did you mean "metro"?`},
		{",van,", ",bike,", `row 3, column I "vehicleTypes"` + stop + `unknown vehicle type "bike"`},
		{"metro,", "metro,0", `row 3, column K "maxVisits"` + stop + `must be at least 1, but is 0`},
		{"2.5", "2,5,0", `row 3: has 13 cells, but the header has 11; a cell that holds ',' needs quotation marks`},
		{"lat,", "y,", `row 1: no column is the lat among the headers "id", "name", "y", "lon", "demand", "open", "close", "service", ` +
			`"vehicleTypes", "zone", "maxVisits"; name it with --column lat=HEADER, or in columns`},
		{"demand,open", "Peso,Paletes", `row 1: columns E "Peso" and F "Paletes" could each be the demand; rename one, ` +
			`or choose with --column demand=HEADER, or in columns; to plan by weight or volume too, give the vehicle types limits such as {kg: 12000}`},
	} {
		got := run(stopsFile(strings.Replace(cleanStores(t), test.from, test.to, 1)), nil).faults
		if want := "stores, " + test.want; got != want {
			t.Errorf("%s -> %s:\ngot  %s\nwant %s", test.from, test.to, got, want)
		}
	}
}

func TestMisplacedStopsAreWarnedOf(t *testing.T) {
	for location, want := range map[string]string{
		"-47.3,-23.26": "is 3390 km from the nearest depot, and 44 km with lat and lon swapped; are they swapped?",
		"0,0":          "is at 0,0, which often stands for an address that was not found",
		"23.26,-47.3":  "is 5183 km from the nearest depot, while half the stops are within 53 km",
	} {
		got := run(stopsFile(strings.Replace(cleanStores(t), "-23.26,-47.3", location, 1)), nil).warnings
		if want := `stores, row 3, column C "lat" (stop "0107"): ` + want; got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestOrders(t *testing.T) {
	for name, test := range map[string]struct {
		orders         string
		demands        []float64
		warning, fault string
	}{
		"lines add up":              {orders: "id,demand\n0042,0.1\nA7,3\n0042,0.2\n0107, - \n", demands: []float64{0.3, 0, 3}},
		"Portuguese":                {orders: "Cód. Loja;Qtde\n0107;1,5\n", demands: []float64{0, 1.5, 0}},
		"zeros were lost":           {orders: "store,qty\n42,1\n107,2\n", demands: []float64{1, 2, 0}, warning: `"42" is taken for stop "0042" (and 1 more like it)`},
		"by name":                   {orders: "Loja;Paletes\nSAO JOAO;7\n", demands: []float64{7, 0, 0}, warning: `"SAO JOAO" is taken for stop "0042"`},
		"no orders today":           {orders: "id,demand\n", demands: []float64{0, 0, 0}, warning: "orders: has no order lines below its header"},
		"an unknown store":          {orders: "id,demand\n0043,1\n", fault: `orders, row 2, column A "id" (stop "0043"): no stop has this id`},
		"no quantity":               {orders: "id,demand\n0042,\n", fault: `orders, row 2, column B "demand" (stop "0042"): is empty; write 0`},
		"an unquoted decimal comma": {orders: "id,demand\n0042,1,5\n", fault: "orders, row 2: has 3 cells, but the header has 2"},
		"the id is the order's":     {orders: "id,store,demand\n42,A7,1\n", fault: `"A7" is another stop than the one in column A "id"`},
		"an empty file":             {orders: "\n", fault: "orders: is empty"},
	} {
		t.Run(name, func(t *testing.T) {
			got := run(stopsFile(cleanStores(t)), ordersFile(test.orders))
			if !strings.Contains(got.faults, test.fault) || test.fault == "" && got.faults != "" || !strings.Contains(got.warnings, test.warning) {
				t.Fatalf("got faults %q and warnings %q", got.faults, got.warnings)
			}
			for i, want := range test.demands {
				if got.stops[i].Demand != want {
					t.Errorf("stop %d has the demand %v, want %v", i, got.stops[i].Demand, want)
				}
			}
		})
	}
}

func manyStores(count int) *File {
	var text strings.Builder
	text.WriteString("id,lat,lon,demand,open,close,service,zone\n")
	for i := range count {
		fmt.Fprintf(&text, "%d,-23.5,-46.6,1,8:00,18:00,20m,metro\n", i)
	}
	return stopsFile(text.String())
}

func TestTheLimitOnStops(t *testing.T) {
	if got := run(manyStores(problem.MaxStops), nil); got.faults != "" || len(got.stops) != problem.MaxStops {
		t.Errorf("at the limit: got %d stops and the faults %.200q", len(got.stops), got.faults)
	}
	for _, count := range []int{problem.MaxStops + 1, 2 * problem.MaxStops} {
		if got, want := run(manyStores(count), nil).faults, "stores: has more than the limit of 20000 stops"; got != want {
			t.Errorf("%d stops: got %.200q, want %q", count, got, want)
		}
	}
}

// FuzzImport checks that no table crashes the importer, that its findings are safe to print, and
// that the solver takes whatever passes.
func FuzzImport(f *testing.F) {
	f.Add(cleanStores(f), "id,demand\n42,1\n")
	f.Add(portugueseStores, "Loja;Qtde\nA7;1.234,5\nTotal;2")
	f.Add("store\tcoordinates\twindows\tservice\n1\t-23.5, -46.6\t8h às 12h; 2 PM-5 PM\t0:40", "id|qty\n1|1")
	f.Fuzz(func(t *testing.T, stops, orders string) {
		got := run(stopsFile(stops), ordersFile(orders))
		if strings.ContainsAny(got.faults+got.warnings, "\x1b\r\u009b") {
			t.Errorf("a finding holds a control character: %q", got.faults+got.warnings)
		}
		spec := fleet()
		spec.Stops = got.stops
		if _, err := plan.Compile(spec); got.faults == "" && err != nil {
			t.Error(err)
		}
	})
}

func BenchmarkImport20000Stops(b *testing.B) {
	file := manyStores(problem.MaxStops)
	for b.Loop() {
		run(file, nil)
	}
}
