package solution

import "github.com/atoll-routing/atoll/solver/problem"

// checkTransfers checks that a route delivers of each transfer what it has collected, no more and no less.
func (v *verifier) checkTransfers(route *problem.Route) {
	aboard := map[string]int64{}
	for _, visit := range route.Visits {
		transfer := v.p.Stops[visit.Stop].Transfer
		if transfer == "" {
			continue
		}
		had := aboard[transfer]
		if visit.Quantity > had {
			v.report(RuleCollected, visit.Stop, visit.Quantity, had)
		}
		aboard[transfer] = addQuantity(had-min(max(visit.Quantity, 0), had), visit.Pickup)
	}
	for _, visit := range route.Visits {
		if stop := &v.p.Stops[visit.Stop]; stop.CollectsTransfer() && aboard[stop.Transfer] > 0 {
			v.report(RuleHandedOver, visit.Stop, aboard[stop.Transfer], 0)
			aboard[stop.Transfer] = 0
		}
	}
}
