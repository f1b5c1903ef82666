package problem

import "slices"

// Terminal is where a vehicle may stand between trips: the index of a depot, or the number of depots plus that of a yard.
type Terminal int

// Vehicle is a truck that is listed by itself.
type Vehicle struct {
	ID string
	// Window holds its whole shift, beside its type's; nil means any time.
	Window *Window
	// Its trips and empty runs join up from Start to End. With an open end, the day ends with its trip.
	Start, End Terminal
}

// Hold keeps the vehicle with a number from beginning a loading or an empty run before a time, other than those
// of its Started trips. Until is Never if it is out for the day.
type Hold struct {
	Vehicle int
	Until   Seconds
}

// HeldUntil returns the end of a vehicle's Hold, or 0.
func (t *VehicleType) HeldUntil(number int) Seconds {
	if i := slices.IndexFunc(t.Holds, func(h Hold) bool { return h.Vehicle == number }); i >= 0 {
		return t.Holds[i].Until
	}
	return 0
}

// VehicleID names a vehicle as a Route does: by its type, and its number from 1.
type VehicleID struct{ Type, Number int }

// Ends are those of a trip. It loads at one of its type's depots, and ends at one, or at its vehicle's End. Returns
// are unloaded only at a depot.
type Ends struct {
	Depot int
	To    Terminal
}

// EmptyRun is a drive that takes a vehicle to where it is needed next.
type EmptyRun struct {
	From, To           Terminal
	Departure, Arrival Seconds
}

// IsDepot reports whether a terminal is one, and not a yard.
func (p *Problem) IsDepot(t Terminal) bool { return int(t) < len(p.Depots) }

// PlaceOf returns the place number of a terminal.
func (p *Problem) PlaceOf(t Terminal) int {
	if p.IsDepot(t) {
		return int(t)
	}
	return int(t) + len(p.Stops)
}

// TerminalID returns the id of a depot or a yard.
func (p *Problem) TerminalID(t Terminal) string {
	if p.IsDepot(t) {
		return p.Depots[t].ID
	}
	return p.Yards[int(t)-len(p.Depots)]
}

// EndsOf returns those of a route whose type is known.
func (p *Problem) EndsOf(r *Route) Ends {
	if r.Ends != nil {
		return *r.Ends
	}
	home := p.Types[r.Type].Depot
	return Ends{Depot: home, To: Terminal(home)}
}

// LoadsAt reports whether the type may load and unload at a depot.
func (t *VehicleType) LoadsAt(depot int) bool {
	return depot == t.Depot || slices.Contains(t.OtherDepots, depot)
}

// Vehicle returns the one with a number. One that is not listed has no ID, and stands at the type's home.
func (t *VehicleType) Vehicle(number int) Vehicle {
	if number >= 1 && number <= len(t.Listed) {
		return t.Listed[number-1]
	}
	return Vehicle{Start: Terminal(t.Depot), End: Terminal(t.Depot)}
}
