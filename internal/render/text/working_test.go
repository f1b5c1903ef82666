package text_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestWriteShowsEachVehiclesDay(t *testing.T) {
	p := resulttest.Working(t)
	var got strings.Builder
	if err := text.Write(&got, p.Status.Result, &p.Spec.ProblemSpec); err != nil {
		t.Fatal(err)
	}
	want := `Date: 2026-03-16
Unit: pallets

TRIP  VEHICLE   STOP                       ARRIVE  START  LEAVE  QUANTITY  PICKUP     KM    COST
T001  truck-01  load at cajamar                    06:00  06:30
                  campinas Campinas         07:30  07:30  08:00         8
                    001 (dry)                                           6
                    001-chilled (chilled)                               2
                  002 São Paulo             09:00  10:00  10:30         2       3
                back                        11:30                      10       3  120.0  240.00
                  (break)                          11:30  12:30
T003  truck-01  load at cajamar                    12:30  13:00
                  (break)                          14:00  14:15
                  003 Guarulhos             14:00  15:00  15:30         8
                back                        16:30                       8           80.0  160.00
T002  van-01    load at cajamar                    06:30  07:00
                  (break)                          07:20  07:30
                  004 São Roque             08:10  08:10  08:40                 4
                back                        09:40                               4   80.0   80.00

VEHICLE  USED  TRIPS  QUANTITY  PICKUP     KM    COST
truck       1      2        18       3  200.0  400.00
van         1      1         0       4   80.0   80.00

UNSERVED    QUANTITY  REASON             DETAIL
005 Santos  pickup 2  WindowUnreachable  closes at 06:10

Cost 780.00 for 3 trips and 280.0 km; the baseline of 900.00 may deliver other orders, so the two do not compare.
Vehicles: 2, for 300.00 of that cost. Waiting at stops: 1h45m in all.
Unserved: 2 at 1 stop.
`
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestWriteShowsEachOrder(t *testing.T) {
	p := resulttest.Orders(t)
	var got strings.Builder
	if err := text.Write(&got, p.Status.Result, &p.Spec.ProblemSpec); err != nil {
		t.Fatal(err)
	}
	words := strings.Join(strings.Fields(got.String()), " ")
	for _, want := range []string{
		"001 Campinas 07:00 07:00 07:30 4 PO1 (dry) 4 002 São Paulo 08:30 08:30 09:00 2 001 Campinas 10:00 10:00 10:30 2 6 PO2 (chilled) 2 RT7 (dry) 6 back",
		"SKIPPED ORDER QUANTITY SKIP COST DETAIL 001 Campinas PO5 (dry) 3 5.00 too dear",
		"UNSERVED ORDER QUANTITY PRIORITY REASON DETAIL 001 Campinas PO3 (frozen) 1 0 WindowUnreachable",
		"Skipped: 3 in 1 optional order at 1 stop,", "Unserved: 2 in 2 orders at 1 stop.",
	} {
		if !strings.Contains(words, want) {
			t.Errorf("the text lacks %q:\n%s", want, &got)
		}
	}
}
