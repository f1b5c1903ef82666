// Package osrm speaks to the table and route services of an OSRM server.
package osrm

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/roads"
)

// The defaults of a Server.
const (
	DefaultProfile    = "driving"
	DefaultTableLimit = 100
)

// Options are the keys that Server.With takes.
var Options = append([]string{"profile", "table-limit"}, roads.SharedOptions...)

// Server is where to ask. A zero field takes its default.
type Server struct {
	// URL is the server's base, such as http://osrm.maps:5000.
	URL string
	// Profile is the profile's name in the request's path.
	Profile string
	// TableLimit is the server's --max-table-size.
	TableLimit int
	Options    roads.Options
}

// With returns the server with the URL and the options of a flag.
func (s Server) With(setting roads.Setting) (_ Server, err error) {
	s.URL, s.Options.Name = setting.URL, setting.Name
	for _, option := range setting.Options {
		switch {
		case option.Key == "profile":
			s.Profile = option.Value
		case option.Key == "table-limit":
			s.TableLimit, err = option.Whole()
		case slices.Contains(roads.SharedOptions, option.Key):
			err = s.Options.Set(option)
		default:
			err = fmt.Errorf("unknown option %.40q; the options are %s", option.Key, strings.Join(Options, ", "))
		}
		if err != nil {
			return s, err
		}
	}
	return s, nil
}

var profileName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]*$`)

// New checks a server's settings, and does not contact it.
func New(server Server) (*roads.Client, error) {
	profile := cmp.Or(server.Profile, DefaultProfile)
	if !profileName.MatchString(profile) {
		return nil, fmt.Errorf("the OSRM profile must be a name such as driving, but is %.40q", profile)
	}
	return roads.New(engine{profile}, server.URL, cmp.Or(server.TableLimit, DefaultTableLimit), server.Options)
}
