package export

import (
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

type featureCollection struct {
	Type     string    `json:"type"`
	Name     string    `json:"name,omitempty"`
	Features []feature `json:"features"`
}

// feature has a null geometry if a place that it needs has no location.
type feature struct {
	Type     string    `json:"type"`
	Geometry *geometry `json:"geometry"`
	// Properties are runProperties for an empty run, and otherwise properties.
	Properties any `json:"properties"`
}

type geometry struct {
	Type string `json:"type"`
	// Coordinates is one lonLat for a Point, and a list of them for a LineString.
	Coordinates any `json:"coordinates"`
}

type lonLat [2]float64

type properties struct {
	Kind string `json:"kind"`
	ID   string `json:"id,omitempty"`
	// Loads are those that a trip leaves with, or that a stop receives.
	Loads map[string]float64 `json:"loads,omitempty"`
	// Pickup is what a trip collects, or what a stop has to be collected.
	Pickup float64 `json:"pickup,omitempty"`
	*stopProperties
	*tripProperties
	// Orders holds those that a stop lists, or the parts of them that a trip handles, in driving order.
	Orders []orderProperties `json:"orders,omitempty"`
}

type orderProperties struct {
	ID           string             `json:"id"`
	Stop         string             `json:"stop,omitempty"`
	Category     string             `json:"category,omitempty"`
	Quantity     float64            `json:"quantity,omitempty"`
	Demand       float64            `json:"demand,omitempty"`
	Pickup       float64            `json:"pickup,omitempty"`
	Loads        map[string]float64 `json:"loads,omitempty"`
	Priority     int32              `json:"priority,omitempty"`
	SkipCost     *float64           `json:"skipCost,omitempty"`
	TripIDs      []string           `json:"tripIds,omitempty"`
	TransferFrom string             `json:"transferFrom,omitempty"`
	TransferTo   string             `json:"transferTo,omitempty"`
	// Unserved and UnservedPickup are what is left, also of an order that is skipped.
	Unserved       float64 `json:"unserved,omitempty"`
	UnservedPickup float64 `json:"unservedPickup,omitempty"`
	Reason         string  `json:"reason,omitempty"`
	Message        string  `json:"message,omitempty"`
}

type stopProperties struct {
	Name     string   `json:"name"`
	Zone     string   `json:"zone,omitempty"`
	Demand   float64  `json:"demand"`
	Trips    []int    `json:"trips"`
	Unserved float64  `json:"unserved"`
	Reason   string   `json:"reason,omitempty"`
	Message  string   `json:"message,omitempty"`
	TripIDs  []string `json:"tripIds"`
	Priority int32    `json:"priority,omitempty"`
	SkipCost *float64 `json:"skipCost,omitempty"`
	Skipped  float64  `json:"skipped,omitempty"`
	// UnservedPickup is what is left of the pickup, whether the stop is unserved or skipped.
	UnservedPickup float64  `json:"unservedPickup,omitempty"`
	Site           string   `json:"site,omitempty"`
	Category       string   `json:"category,omitempty"`
	Address        string   `json:"address,omitempty"`
	Phone          string   `json:"phone,omitempty"`
	Notes          string   `json:"notes,omitempty"`
	References     []string `json:"references,omitempty"`
}

type tripProperties struct {
	Trip        int                 `json:"trip"`
	VehicleType string              `json:"vehicleType"`
	Depot       string              `json:"depot"`
	Departure   v1alpha1.ClockTime  `json:"departure"`
	Return      v1alpha1.ClockTime  `json:"return"`
	Load        float64             `json:"load"`
	DistanceKm  float64             `json:"distanceKm"`
	Cost        float64             `json:"cost"`
	Stops       []string            `json:"stops"`
	TripID      string              `json:"tripId"`
	Locked      bool                `json:"locked,omitempty"`
	OpenEnd     bool                `json:"openEnd,omitempty"`
	Limits      map[string]float64  `json:"limits,omitempty"`
	FilledBy    string              `json:"filledBy,omitempty"`
	Vehicle     string              `json:"vehicle,omitempty"`
	Loading     v1alpha1.ClockTime  `json:"loading,omitempty"`
	Breaks      []v1alpha1.Window   `json:"breaks,omitempty"`
	Driver      string              `json:"driver,omitempty"`
	To          string              `json:"to,omitempty"`
	State       v1alpha1.RouteState `json:"state,omitempty"`
	Change      string              `json:"change,omitempty"`
	// LateStops names those of its stops that it reaches late.
	LateStops   []string       `json:"lateStops,omitempty"`
	BroughtBack []result.Goods `json:"broughtBack,omitempty"`
	// OnRoads is set for a line that follows the roads.
	OnRoads bool `json:"onRoads,omitempty"`
}

// GeoJSON writes a line for each trip, along the roads if it has a shape, and for each empty run,
// and a point for each depot, place and stop.
func GeoJSON(w io.Writer, day *result.Day) error {
	runs, places := fleetFeatures(day)
	features := append(tripFeatures(day), runs...)
	for _, depot := range day.Depots {
		features = append(features, feature{"Feature", point(depot.Location), properties{Kind: "depot", ID: depot.ID}})
	}
	features = slices.Concat(features, places, stopFeatures(day))
	if !slices.ContainsFunc(features, func(f feature) bool { return f.Geometry != nil }) {
		return errors.New("GeoJSON needs locations, and this plan has none; export to .csv or .xlsx")
	}
	return json.NewEncoder(w).Encode(featureCollection{Type: "FeatureCollection", Name: day.Name, Features: features})
}

func tripFeatures(day *result.Day) []feature {
	features, drivers := make([]feature, len(day.Trips)), driversOf(day)
	for i, trip := range day.Trips {
		depot := day.Depots[trip.Depot]
		about := &tripProperties{
			Trip: i + 1, VehicleType: day.VehicleTypes[trip.Type].Name, Depot: depot.ID,
			Departure: plan.Clock(trip.Departure), Return: plan.Clock(trip.Return),
			Load: trip.Load, DistanceKm: trip.DistanceKm, Cost: trip.Cost,
			TripID: trip.ID, Locked: trip.Locked, OpenEnd: trip.OpenEnd,
			Limits: day.VehicleTypes[trip.Type].Limits, FilledBy: filledBy(day, &trip),
			Vehicle: trip.Vehicle, OnRoads: len(trip.Shape) > 1,
			Driver: drivers[trip.Vehicle], To: toOf(&trip), State: trip.State, Change: changeOf(&trip), BroughtBack: trip.BroughtBack,
		}
		if trip.Loading < trip.Departure {
			about.Loading = plan.Clock(trip.Loading)
		}
		for _, pause := range trip.Breaks {
			about.Breaks = append(about.Breaks, v1alpha1.Window{Start: plan.Clock(pause.Start), End: plan.Clock(pause.End)})
		}
		path := []*v1alpha1.Location{depot.Location}
		var orders []orderProperties
		for _, visit := range trip.Visits {
			for _, p := range partsOf(day, visit.Stop, visit.Parts...) {
				if from, to := transferEnds(day, p.order); p.order.Listed {
					orders = append(orders, orderProperties{
						ID: p.order.ID, Stop: p.stop.ID, Category: p.order.Category, Quantity: p.Quantity, Pickup: p.Pickup, TransferFrom: from, TransferTo: to,
					})
				}
			}
			if visit.Late > 0 {
				about.LateStops = append(about.LateStops, day.Stops[visit.Stop].ID)
			}
			about.Stops = append(about.Stops, day.Stops[visit.Stop].ID)
			path = append(path, day.Stops[visit.Stop].Location)
		}
		if end := day.EndOf(&trip); end != nil {
			path = append(path, end.Location)
		}
		if about.OnRoads {
			path = path[:0]
			for k := range trip.Shape {
				path = append(path, &trip.Shape[k])
			}
		}
		features[i] = feature{"Feature", line(path...), properties{Kind: "trip", Loads: trip.Loads, Pickup: trip.Pickup, tripProperties: about, Orders: orders}}
	}
	return features
}

func stopFeatures(day *result.Day) []feature {
	features, stops, orders := make([]feature, len(day.Stops)), make([]*stopProperties, len(day.Stops)), ordersOf(day)
	for i, stop := range day.Stops {
		first := &day.Orders[stop.Orders[0]]
		about := &stopProperties{
			Name: stop.Name, Zone: stop.Zone, Demand: stop.Demand, Priority: first.Priority, Trips: []int{}, TripIDs: []string{},
			Site: stop.Site, Category: first.Category, Address: stop.Address, Phone: stop.Phone, Notes: stop.Notes, References: stop.References,
		}
		all := properties{Kind: "stop", ID: stop.ID, Loads: map[string]float64{}, Pickup: stop.Pickup, stopProperties: about}
		for _, k := range stop.Orders {
			order := &day.Orders[k]
			if all.addOrder(order, stop.Demand > 0); order.Listed {
				all.Orders = append(all.Orders, orders[k])
			}
		}
		if len(stop.Orders) == 1 {
			about.SkipCost = first.SkipCost
		}
		features[i], stops[i] = feature{"Feature", point(stop.Location), all}, about
	}
	for i, trip := range day.Trips {
		for _, visit := range trip.Visits {
			if about := stops[visit.Stop]; !endsWith(about.TripIDs, trip.ID) {
				about.Trips, about.TripIDs = append(about.Trips, i+1), append(about.TripIDs, trip.ID)
			}
		}
	}
	// A stop shows the cause of an unserved order before that of a skipped one.
	for _, u := range slices.Concat(day.Unserved, day.Skipped) {
		about := stops[u.Stop]
		left := &about.Unserved
		if u.Reason == v1alpha1.ReasonSkipped {
			left = &about.Skipped
		}
		*left, about.UnservedPickup = result.Sum(*left, u.Quantity), result.Sum(about.UnservedPickup, u.Pickup)
		if about.Reason == "" {
			about.Reason, about.Message = u.Reason, u.Message
		}
	}
	return features
}

// addOrder adds up a stop's loads, which are those of its pickups only if it receives nothing. It leaves the
// stop a category that all its orders share, and the highest of their priorities.
func (p *properties) addOrder(order *result.Order, receives bool) {
	for name, load := range order.Loads {
		if order.Demand > 0 || !receives {
			p.Loads[name] = result.Sum(p.Loads[name], load)
		}
	}
	if p.Priority = max(p.Priority, order.Priority); order.Category != p.Category {
		p.Category = ""
	}
}

// ordersOf describes each order of a day.
func ordersOf(day *result.Day) []orderProperties {
	orders := make([]orderProperties, len(day.Orders))
	for i, o := range day.Orders {
		orders[i] = orderProperties{ID: o.ID, Category: o.Category, Demand: o.Demand, Pickup: o.Pickup, Loads: o.Loads, Priority: o.Priority, SkipCost: o.SkipCost}
		orders[i].TransferFrom, orders[i].TransferTo = transferEnds(day, &o)
	}
	for _, trip := range day.Trips {
		for _, visit := range trip.Visits {
			for _, part := range visit.Parts {
				if order := &orders[part.Order]; !endsWith(order.TripIDs, trip.ID) {
					order.TripIDs = append(order.TripIDs, trip.ID)
				}
			}
		}
	}
	for _, u := range slices.Concat(day.Unserved, day.Skipped) {
		order := &orders[u.Order]
		order.Unserved, order.UnservedPickup, order.Reason, order.Message = u.Quantity, u.Pickup, u.Reason, u.Message
	}
	return orders
}

func endsWith(ids []string, id string) bool { return len(ids) > 0 && ids[len(ids)-1] == id }

func point(location *v1alpha1.Location) *geometry {
	if location == nil {
		return nil
	}
	return &geometry{Type: "Point", Coordinates: lonLat{location.Lon, location.Lat}}
}

func line(path ...*v1alpha1.Location) *geometry {
	if len(path) < 2 || slices.Contains(path, nil) {
		return nil
	}
	coordinates := make([]lonLat, len(path))
	for i, location := range path {
		coordinates[i] = lonLat{location.Lon, location.Lat}
	}
	return &geometry{Type: "LineString", Coordinates: coordinates}
}
