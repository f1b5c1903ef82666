//go:build browser

package board_test

import (
	"net/http"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/render/browsertest"
)

func TestPageShowsNothingWithoutTheToken(t *testing.T) {
	server, _, _ := solvedMonday(t)
	for _, path := range []string{"/", "/?day=monday", "/?day=monday&view=setup"} {
		openTab(t, server.URL+path, 390, 800).Await("main", "You are not signed in This needs the board's token")
	}
	openTab(t, server.URL+"/driver/#"+token, 390, 800).Await("#alerts, main", "This link has expired, or is not whole")

	b := signIn(t, server)
	b.Do(chromedp.Navigate(server.URL + "/?day=tuesday"))
	b.Await("main", "There is no such day")
}

func TestPageOffersTheSampleAndSteersASearch(t *testing.T) {
	server := open(t, t.TempDir(), withPage)
	b := signIn(t, server)
	b.Click("#sample")
	b.Middle("#rows .service")
	b.Click("a.brand", "#days .delete")
	b.submit()
	b.Await(".welcome h2", "Plan your first day")

	server.Do("PUT plans/monday", endless).Expect(http.StatusAccepted)
	b.Click("#language")
	b.Click("#days li > a")
	b.Await("#strip", "1 ilha")
	b.Await("#rows .row", "truck", "truck")
	b.Click("#more-islands")
	b.Await("#strip", "2 ilhas")
	b.Click("#stop")
	b.Await("#publish:enabled", "Revisar e publicar")
}

func TestPageSetsUpDaysFromFormsAndSheets(t *testing.T) {
	server := open(t, t.TempDir(), withPage)
	b := signIn(t, server)
	b.Click("#new-day")
	b.Fill("metadata.name", "Terça <b>", "spec.unit", "<img>", "spec.search.timeLimit", "1",
		"spec.depots[0].id", markup, "spec.depots[0].location.lat", "-123", "spec.depots[0].location.lon", "-46,88",
		"spec.depots[0].window.start", "6h", "spec.depots[0].loading", "7,5",
		"spec.vehicleTypes[0].name", markup, "spec.vehicleTypes[0].capacity", "1.400", "spec.vehicleTypes[0].cost.perKm", "2,1")
	b.Await(".field:has([aria-invalid=true])", "must be between -90 and 90", "This reads two ways")
	b.Fill("spec.depots[0].location.lat", "-23.35", "spec.vehicleTypes[0].capacity", "14")
	b.Click(`[data-path="spec.vehicles"] > .add`, `[data-path="spec.vehicles"] > .add`)
	b.Fill("spec.vehicles[0].id", "gone", "spec.vehicles[1].id", "ABC<img>", "spec.vehicles[1].driver", markup)
	b.Click(`[data-path="spec.vehicles"] .remove`)

	b.DropFile("#sheet-stops", markup+".csv", "Código;Nome;Latitude;Longitude\n1;São Roque;-23,4;-46,5\n2;Itu;<img>;-46,6\n")
	b.Await("#sheet-stops .mistake", `Row 3, column C must be a latitude in degrees`)
	b.Await("#reading", "1 mistake to mend")
	b.DropFile("#sheet-stops", "lojas.csv", "Código;Nome;Latitude;Longitude\n1;São Roque;-23,4;-46,5\n2;Itu;-23,5;-46,6\n")
	b.DropFile("#sheet-orders", "pedidos.csv", "Quem<img>;Tralha\n1;4\n2;5,5\n")
	b.Await("#sheet-orders .unread > bdi", "1", "2", "4", "5,5")
	b.Choose("orders-A", "Store code")
	b.Choose("orders-B", "Quantity")
	b.Await("#reading", "2 stores · 2 orders · 9.5 <img>")
	b.Click("#save")
	b.Await(".phase", "Planned")
	b.Await("#rows .row", "ABC<img>")

	spec := server.Finished("terca-b").Spec
	if depot, truck := spec.Depots[0], spec.Vehicles[0]; depot.ID != markup || depot.Location.Lon != -46.88 || depot.Window.Start != "06:00" || depot.Loading != "450s" ||
		spec.VehicleTypes[0].Cost.PerKm != 2.1 || len(spec.Vehicles) != 1 || truck.Driver != markup {
		t.Errorf("the forms have saved %s", asJSON(t, spec))
	}

	// The next day keeps the fleet, the stores and the corrections, and never the orders.
	b.Click("a.brand", "#new-day")
	b.Await("#reading", "Drop in the day's orders")
	b.Until(`document.getElementById("save").disabled`)
	b.DropFile("#sheet-orders", "pedidos.csv", "Quem<img>;Tralha\n2;3\n")
	b.Await("#reading", "2 stores · 1 order · 3 <img>")
	b.Click("#save")
	b.Await("#rows .row", "ABC<img>")
}

func TestPageKeepsWhatItsFormsDoNotShowAndOverwritesNobody(t *testing.T) {
	server, _, _ := solvedMonday(t)
	before := server.Finished("monday").Spec
	first, second := openMonday(t, server), openMonday(t, server)
	first.Click("#setup")
	second.Click("#setup")
	second.Fill("spec.vehicleTypes[0].capacity", "11")
	first.Fill("spec.vehicleTypes[0].capacity", "14")
	first.Click("#save")
	first.Await("#rows .row", "100%")
	second.Click("#save")
	second.Await("#reading", "Someone else has just changed the day")

	before.VehicleTypes[0].Capacity = 14
	if after := boardtest.Read[v1alpha1.RoutingPlan](server.Do("GET plans/monday", "").Expect(http.StatusOK)).Spec; asJSON(t, after) != asJSON(t, before) {
		t.Errorf("the plan is now\n%s, want\n%s", asJSON(t, after), asJSON(t, before))
	}
	if typed := browsertest.Eval[string](second.Tab, `document.querySelector("[name$=capacity]").value`); typed != "11" {
		t.Errorf("the refusal has left %q of what was typed", typed)
	}
}
