package result

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
)

// The fields of a route that a person need not give. Nor need the derived ones, which follow from its
// visits, be kept right.
var (
	optional = []string{"Route.depot", "Visit.quantity", "Unserved.quantity", "Unserved.reason", "Unserved.message"}
	derived  = []string{"Route.locked", "Route.load", "Route.loads", "Route.distanceKm", "Route.cost", "Visit.late", "EmptyRun.distanceKm"}
	times    = []string{"Route.departure", "Route.return", "Visit.arrival", "Visit.start", "Visit.departure"}
)

// Stored is the result in a plan's status, as far as a new search needs it.
type Stored struct {
	// Plan is the name of the plan.
	Plan string
	// StartFrom is the search.startFrom under which the routes were found.
	StartFrom string
	// Result has the routes and what they leave, and none of the totals.
	Result *v1alpha1.Result
	// Err says why the routes cannot be read, if so.
	Err error
}

// storedStatus is the part of a status that has to do with its routes. The rest is not read, since a
// later release may have written it.
type storedStatus struct {
	Previous struct {
		StartFrom string `json:"startFrom,omitempty"`
	} `json:"previous,omitzero"`
	Result *struct {
		Trips           *int32              `json:"trips,omitempty"`
		Now             v1alpha1.ClockTime  `json:"now,omitempty"`
		Date            string              `json:"date,omitempty"`
		Revision        int32               `json:"revision,omitempty"`
		Holds           []v1alpha1.Event    `json:"holds,omitempty"`
		LastTripNumber  int32               `json:"lastTripNumber,omitempty"`
		Routes          []v1alpha1.Route    `json:"routes,omitempty"`
		Unserved        []v1alpha1.Unserved `json:"unserved,omitempty"`
		RouteConfigMaps []string            `json:"routeConfigMaps,omitempty"`
		Crew            *v1alpha1.Crew      `json:"crew,omitempty"`
	} `json:"result,omitempty"`
}

// ReadStored returns the results of a file's plans, and leaves out the plans that have none.
func ReadStored(data []byte) ([]*Stored, error) {
	text, err := document.Text(data)
	if err != nil {
		return nil, err
	}
	documents, err := document.Split(text)
	if err != nil {
		return nil, err
	}
	var all []*Stored
	for _, doc := range documents {
		if stored := StoredIn(doc); stored != nil {
			all = append(all, stored)
		}
	}
	return all, nil
}

// StoredIn returns nil for a plan with no result.
func StoredIn(doc document.Document) *Stored {
	var solved struct {
		Spec struct {
			Date string `json:"date,omitempty"`
		} `json:"spec,omitzero"`
		Status storedStatus `json:"status,omitzero"`
	}
	flaws := doc.DecodeLeniently(&solved, document.Leniency{Unknown: true, Optional: optional, Derived: slices.Concat(derived, times)})
	read := solved.Status.Result
	if read == nil {
		return nil
	}
	stored := &Stored{Plan: doc.Name(), StartFrom: solved.Status.Previous.StartFrom, Result: &v1alpha1.Result{
		Trips: *cmp.Or(read.Trips, new(int32(len(read.Routes)))), Routes: read.Routes, Now: read.Now, LastTripNumber: read.LastTripNumber,
		Unserved: read.Unserved, Crew: read.Crew, Date: read.Date, Revision: read.Revision, Holds: read.Holds,
	}}
	if read.Revision == 0 {
		// Such a result does not say its own date.
		stored.Result.Date = cmp.Or(read.Date, solved.Spec.Date)
	}
	flaws = slices.DeleteFunc(flaws, func(flaw document.Flaw) bool { return strings.HasPrefix(flaw.Path, "spec") })
	switch {
	case len(flaws) > 0:
		stored.Err = fmt.Errorf("%s: %s", flaws[0].Path, flaws[0].Message)
	case len(read.RouteConfigMaps) > 0:
		stored.Err = errors.New("the routes are in ConfigMaps; save the plan whole with kubectl atoll routes NAME -o yaml")
	default:
		stored.Err = checkWhole(stored.Result)
	}
	return stored
}
