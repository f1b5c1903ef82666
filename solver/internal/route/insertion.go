package route

// EvalInsertion asks one trip, on its own type and, if that will not do, on the others at its depot.
func (e *Evaluator) EvalInsertion(t *Trip, c Candidate) {
	types, visitAt := t.Types&e.node.Types, -1
	if e.Visited {
		visitAt = t.Find(e.Stop)
	}
	if types == 0 || visitAt < 0 && e.VisitsLeft == 0 {
		return
	}
	m := e.m
	own := &m.Types[t.Type]
	if m.general {
		e.evalGeneral(t, c, types, visitAt)
		return
	}
	if types.Has(t.Type) {
		roomy := m.sameLimits && t.Load+e.Quantity <= own.Capacity
		if roomy && own.plain && visitAt < 0 {
			// The usual case: the order fits, and only its detour costs.
			if own.stops.allows(t.AssignedVisits + 1) {
				if where := e.shortestPosition(t, own, e.Bound, c.EndsOnly); where.At >= 0 && where.added < e.Bound {
					e.add(c.ID, t.Type, where, own.Capacity-t.Load, where.added)
				}
			}
			return
		}
		if e.evalOnType(t, c, t.Type, visitAt); roomy {
			return
		}
	}
	for others := types & own.Siblings & c.Available &^ Only(t.Type); others != 0; others = others.Rest() {
		if other := others.First(); m.Types[other].Capacity-t.Load >= e.LeastRoom {
			e.evalOnType(t, c, other, visitAt)
		}
	}
}

// evalOnType asks a trip on one type. The stop is already on the trip if visitAt is not negative.
func (e *Evaluator) evalOnType(t *Trip, c Candidate, vehicleType, visitAt int) {
	v := &e.m.Types[vehicleType]
	amount, overload := max(v.Capacity-t.Load, 0), v.overload(t)
	usesExtraRoom := c.ExtraRoom > 0 && amount < e.Quantity && overload == 0
	if usesExtraRoom {
		amount += c.ExtraRoom
	}
	if amount < e.Quantity && !e.Divisible {
		if usesExtraRoom {
			return
		}
		amount, overload = e.Quantity, t.Load+e.Quantity-v.Capacity
	}
	shape := e.shapeWithStop(t, vehicleType, visitAt)
	if amount == 0 && e.LeastRoom > 0 || !v.allows(shape) {
		return
	}
	price := e.OverloadPrice.Penalty(overload) - e.OverloadPrice.Penalty(t.Overload) - t.Value
	if vehicleType == t.Type && v.zones == nil {
		price += t.Value
	} else {
		price += v.value(shape)
	}
	if price >= e.Bound {
		return
	}
	where := Position{At: visitAt}
	if visitAt < 0 {
		if where = e.bestPosition(t, v, shape, e.Bound-price, c.EndsOnly); where.At < 0 {
			return
		}
		price += where.added
	}
	if price < e.Bound {
		in := e.add(c.ID, vehicleType, where, amount, price)
		in.UsesExtraRoom, in.TopUp = usesExtraRoom, visitAt >= 0
	}
}

// shapeWithStop returns the shape of a trip that calls at the requested stop, the detour aside.
func (e *Evaluator) shapeWithStop(t *Trip, vehicleType, visitAt int) Shape {
	shape := t.shapeAs(vehicleType)
	if visitAt < 0 {
		// With shared doors the stops depend on the position.
		shape.Stops += 1 - one(e.m.sharesDoors)
		shape.Zone = max(shape.Zone, e.m.zoneRank(e.Stop, vehicleType))
	}
	return shape
}

// EvalNewTrips asks for a trip to the stop alone on each of some types, of which spare counts the trips
// that are left. Such a trip is charged a share of its price.
func (e *Evaluator) EvalNewTrips(types TypeSet, spare []int32, share float64) {
	if e.VisitsLeft == 0 || e.MustJoin {
		return
	}
	m := e.m
	for types &= e.node.Types; types != 0; types = types.Rest() {
		vehicleType := types.First()
		if m.general {
			e.evalGeneralNewTrip(vehicleType, spare[vehicleType], share)
			continue
		}
		v := &m.Types[vehicleType]
		out, back := e.row.metresIn[v.Depot], e.row.metresOut[v.Depot]
		shape := Shape{Metres: int64(out) + int64(back), LastLeg: back, Calls: Calls{Stops: 1, Zone: m.zoneRank(e.Stop, vehicleType)}}
		if v.Capacity < e.Quantity && !e.Divisible || max(out, back) == NoRoad || share*v.value(shape) >= e.Bound || !v.allows(shape) {
			continue
		}
		window := 0
		if m.timed {
			window, shape.Seconds = e.fitWindow(m.bases[v.Depot].departure, v.Depot, v.Depot, m.Nodes[v.Depot].Span)
		}
		if !v.duration.allows(shape.Seconds) {
			continue
		}
		if price := share * v.value(shape); price < e.Bound && !e.Blinks() {
			e.add(NewTrip, vehicleType, Position{window: window}, v.Capacity, price).Times = spare[vehicleType]
		}
	}
}
