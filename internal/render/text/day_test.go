package text_test

import (
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestWriteShowsListedTrucksAndWhatHasChanged(t *testing.T) {
	p, _ := resulttest.Afternoon(t)
	p.Status.Result.Routes[1].BroughtBack = []v1alpha1.Goods{{Stop: "003", Quantity: 2}}
	var got strings.Builder
	if err := text.Write(&got, p.Status.Result, &p.Spec.ProblemSpec); err != nil {
		t.Fatal(err)
	}
	want := `Date: 2026-03-16

TRIP  VEHICLE                                           STOP                                ARRIVE  START  LEAVE  QUANTITY  PICKUP  chilled     KM    COST
T001  ABC1D23 (truck, Ana Souza) (done)                 empty from home-17                                 06:00
                                                          to cajamar                         07:00                                            40.0
                                                        load at cajamar                             07:00  07:30
                                                          001 Campinas                       08:30  08:30  09:00         3       4
                                                            001 (chilled)                                                3
                                                            TR1 for 002 São Paulo                                                4
                                                          002 São Paulo (0h10m late)         10:00  10:00  10:30         4
                                                            TR1 from 001 Campinas                                        4
                                                        back                                 11:30                       7       4      3/4  120.0  240.00
T002  ABC1D23 (truck, Ana Souza) (under way) (changed)  load at cajamar                             11:30  12:00
                                                          003 Guarulhos                      13:00  13:00  13:30         6
                                                          004 São Roque                      14:30  14:30  15:00         2
                                                        ends at home-17                      16:00                       8              0/4  120.0  240.00
                                                          brings back: 2 for 003 Guarulhos
T003  DEF4G56 (truck, Rui) (changed)                    load at cajamar                             14:30  15:00
                                                          003 Guarulhos                      16:00  16:00  16:30         6
                                                        back                                 17:30                       6              0/4   80.0  160.00

VEHICLE  USED  TRIPS  QUANTITY  PICKUP     KM    COST
truck       2      3        21       4  360.0  640.00

Cost 750.00 for 3 trips and 360.0 km: 16.67% below the baseline of 900.00.
Vehicles: 2, for 110.00 of that cost. Waiting at stops: 0h00m in all.
Empty runs: 1, for 40.0 of those km.
Overtime: 2h00m on 1 vehicle.
Late: 1 call, by up to 0h10m, for a late cost of 10.00.
Extra visit cost: 25.00, for the calls after a stop's first.
Revision 2, at 13:45: 2 trips changed, 0 new.
Removed: T004 of GHI7J89.
Not called in this morning, and now needed: DEF4G56.
No work left: GHI7J89.
`
	if got.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &got, want)
	}
}
