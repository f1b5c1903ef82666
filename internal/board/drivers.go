package board

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result"
)

const (
	// driverPage takes the link's token after #, which a browser sends to no server and no log.
	driverPage      = "/driver/#"
	maxLinkLifetime = 7 * 24 * time.Hour
)

// pass is what a link opens: one truck on one date of one plan.
type pass struct {
	Namespace string    `json:"s,omitempty"`
	Name      string    `json:"n"`
	UID       types.UID `json:"u"`
	Date      string    `json:"d,omitempty"`
	Vehicle   string    `json:"t"`
	Revoked   int64     `json:"r,omitempty"`
}

func passFor(day *Day, vehicle string) pass {
	return pass{day.Key.Namespace, day.Key.Name, day.Plan.UID, day.Plan.Spec.Date, vehicle, day.Board.Revoked}
}

func (p pass) key() Key { return Key{Namespace: p.Namespace, Name: p.Name} }

func (p pass) opens(day *Day) bool { return p == passFor(day, p.Vehicle) && day.Board.Published != nil }

// Link opens one truck's published day.
type Link struct {
	Vehicle string    `json:"vehicle" doc:"The id of the trip, in a plan that names no vehicles."`
	Driver  string    `json:"driver,omitempty"`
	URL     string    `json:"url" doc:"It has no host unless the board has been told its address."`
	Expires time.Time `json:"expires"`
}

// LinkList has a link for each truck with published work.
type LinkList struct {
	Items []Link `json:"items"`
}

// DriverDay is all that a link shows.
type DriverDay struct {
	Vehicle     string      `json:"vehicle"`
	Date        string      `json:"date,omitempty"`
	Revision    int32       `json:"revision"`
	PublishedAt time.Time   `json:"publishedAt"`
	Expires     time.Time   `json:"expires"`
	Data        *html.Data  `json:"data,omitempty" doc:"Every price in it is 0. It has no trips, or is unset, if the truck's work is gone."`
	Papers      html.Papers `json:"papers,omitempty" doc:"The driver's sheet as markup."`
	Taps        []Tap       `json:"taps" doc:"What has been reported of these trips."`
}

type driverAnswer struct {
	Status int
	ETag   string `header:"ETag"`
	Body   *DriverDay
}

func (s *Server) addDrivers() {
	handle(s, route{id: "makeLinks", pattern: "POST /plans/{name}/links", summary: "Make a link for each driver", right: Dispatch}, s.makeLinks)
	handle(s, route{id: "revokeLinks", pattern: "DELETE /plans/{name}/links", summary: "End every link that has been made for a day", right: Dispatch},
		func(ctx context.Context, _ *Named) (*statusAnswer, error) {
			return s.dispatch(ctx, "", func(_ *Day, next *State) error {
				next.Board.Revoked++
				return nil
			})
		})
	handle(s, route{id: "getDriverDay", pattern: "GET /driver", summary: "Get the published day of a link's truck", right: driverLink}, s.getDriverDay)
	handle(s, route{id: "tap", pattern: "POST /driver/taps", summary: "Report a stop as done or refused", right: driverLink}, s.tap)
}

// truckOf is what a link calls the truck of a trip.
func truckOf(route *v1alpha1.Route) string { return cmp.Or(route.Vehicle, route.ID) }

func (s *Server) makeLinks(ctx context.Context, in *struct {
	Named
	ValidFor v1alpha1.Duration `query:"validFor" default:"36h" doc:"At most 168h."`
},
) (*answer[LinkList], error) {
	lifetime, ok := plan.ParseDuration(in.ValidFor)
	if !ok || lifetime == 0 || lifetime > maxLinkLifetime {
		return nil, invalid("query.validFor", "must be a duration such as 36h, and at most %.0fh", maxLinkLifetime.Hours())
	}
	day, err := s.day(ctx)
	if err != nil {
		return nil, err
	}
	published, err := s.publishedView(ctx, day)
	if err != nil {
		return nil, err
	}
	drivers, origin := map[string]string{}, ""
	for _, vehicle := range published.solved.Spec.Vehicles {
		drivers[vehicle.ID] = vehicle.Driver
	}
	if s.URL != nil {
		origin = strings.TrimSuffix(s.URL.String(), "/")
	}
	var trucks []string
	for i := range published.result().Routes {
		trucks = append(trucks, truckOf(&published.result().Routes[i]))
	}
	slices.Sort(trucks)
	links, expires := []Link{}, time.Now().Add(lifetime).Truncate(time.Second)
	for _, truck := range slices.Compact(trucks) {
		token, err := Seal(s.Key.For("link"), passFor(day, truck), expires)
		if err != nil {
			return nil, err
		}
		links = append(links, Link{Vehicle: truck, Driver: drivers[truck], URL: origin + driverPage + token, Expires: expires})
	}
	return &answer[LinkList]{LinkList{links}}, nil
}

// errBadLink says the same whatever is wrong, so that it tells nothing of the day.
var errBadLink = Refuse(http.StatusUnauthorized, "this link has expired, or is not whole; ask the depot for a new one")

func (s *Server) readPass(ctx context.Context) (p pass, expires time.Time, err error) {
	v := visitOf(ctx)
	if p, expires, err = Unseal[pass](s.Key.For("link"), Bearer(v.request)); err != nil {
		return p, expires, errBadLink
	}
	v.caller.Username = p.Vehicle
	return p, expires, s.drivers.take(Digest(p))
}

func (s *Server) getDriverDay(ctx context.Context, in *struct {
	Waiting
	Worded
	IfNoneMatch string `header:"If-None-Match" doc:"The last ETag. With wait, the answer comes as soon as other routes are published, or else is 304."`
},
) (*driverAnswer, error) {
	p, expires, err := s.readPass(ctx)
	if err != nil {
		return nil, err
	}
	tagOf := func(day *Day) string { return `"` + Digest(day.Board.Published) + `"` }
	isNews := func(day *Day) bool { return !p.opens(day) || tagOf(day) != strings.TrimPrefix(in.IfNoneMatch, "W/") }
	day, err := s.await(ctx, p.key(), in.Wait, isNews)
	switch {
	case errors.Is(err, ErrNotFound), err == nil && (!p.opens(day) || time.Now().After(expires)):
		return nil, errBadLink
	case err != nil:
		return nil, err
	case !isNews(day):
		return &driverAnswer{Status: http.StatusNotModified, ETag: tagOf(day)}, nil
	}
	own, err := s.driverDay(ctx, day, p.Vehicle, expires, in.Worded)
	return &driverAnswer{Status: http.StatusOK, ETag: tagOf(day), Body: own}, err
}

func (s *Server) driverDay(ctx context.Context, day *Day, truck string, expires time.Time, words Worded) (*DriverDay, error) {
	publication := day.Board.Published
	published, err := s.publishedView(ctx, day)
	if err != nil {
		return nil, err
	}
	own := &DriverDay{Vehicle: truck, Date: day.Plan.Spec.Date, Revision: publication.Revision, PublishedAt: publication.Time.Time, Expires: expires, Taps: []Tap{}}
	language, err := words.language()
	if err != nil {
		return nil, err
	}
	// A publication wakes every driver at once, and they must leave the dispatcher a core.
	s.drawing.Lock()
	defer s.drawing.Unlock()
	trucks, err := published.dayOf(truck)
	if trucks != nil {
		own.Data = html.NewData(trucks, language)
		own.Papers, err = html.NewPapers(own.Data, language)
	}
	if err != nil {
		return nil, err
	}
	controls, err := published.controls(truck)
	for _, control := range controls {
		if at := day.reportIndex(control.reports[0].ID); at >= 0 && day.Board.Reports[at].Event != nil {
			event := day.Board.Reports[at].Event
			if control.At = event.At; event.Quantity != nil && *event.Quantity == 0 {
				control.Kind = tapRefused
			}
			own.Taps = append(own.Taps, control.Tap)
		}
	}
	return own, err
}

// dayOf returns nil for a name that the day does not know as a truck's. That of a trip would open the day of
// whichever vehicle has it now.
func (v *view) dayOf(truck string) (*result.Day, error) {
	day, err := v.day()
	if err != nil || !slices.ContainsFunc(v.result().Routes, func(route v1alpha1.Route) bool { return truckOf(&route) == truck }) &&
		!slices.ContainsFunc(day.StoodDown, func(vehicle result.Vehicle) bool { return vehicle.Name == truck }) {
		return nil, err
	}
	return html.DriverDay(day, truck)
}
