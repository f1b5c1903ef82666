package load

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/valhalla"
)

// Servers are the routing servers that flags name, each as a roads.Setting. One with a name serves
// that profile. The one without serves the common roads, and any other profile that it can.
type Servers struct {
	OSRM, Valhalla []string
	// OSRMDefaults holds what flags of their own say of every OSRM server.
	OSRMDefaults osrm.Server
	Cache        roads.Cache
}

// Any reports whether a server is named.
func (s *Servers) Any() bool {
	return strings.Join(s.OSRM, "")+strings.Join(s.Valhalla, "") != ""
}

// Check finds mistakes in the flags, and contacts no server.
func (s *Servers) Check() error {
	_, err := s.connect()
	return err
}

// clients holds a client for each profile that has a flag, and under "" that of the common roads.
type clients struct {
	byProfile map[string]*roads.Client
	// The settings of the server without a name. At most one is set.
	osrm     *osrm.Server
	valhalla *valhalla.Server
}

func (s *Servers) connect() (*clients, error) {
	c := &clients{byProfile: map[string]*roads.Client{}}
	shared, osrmDefaults := roads.Options{Cache: s.Cache}, s.OSRMDefaults
	osrmDefaults.Options = shared
	for _, text := range s.OSRM {
		if err := c.addOSRM(text, osrmDefaults); err != nil {
			return nil, fmt.Errorf("--osrm: %w", err)
		}
	}
	for _, text := range s.Valhalla {
		if err := c.addValhalla(text, valhalla.Server{Options: shared}); err != nil {
			return nil, fmt.Errorf("--valhalla: %w", err)
		}
	}
	if c.osrm != nil && c.valhalla != nil {
		return nil, errors.New("--osrm and --valhalla cannot both give the common roads; give one of them a profile, as in NAME=URL")
	}
	return c, nil
}

func (c *clients) addOSRM(text string, defaults osrm.Server) error {
	setting := roads.ParseSetting(text)
	// A query such as exclude=toll,ferry has commas too.
	for setting.Name == "" && strings.Contains(setting.URL, "?") && len(setting.Options) > 0 && !slices.Contains(osrm.Options, setting.Options[0].Key) {
		part, _, _ := strings.Cut(text[len(setting.URL)+1:], ",")
		setting.URL, setting.Options = setting.URL+","+part, setting.Options[1:]
	}
	server, err := defaults.With(setting)
	if err != nil || text == "" {
		return err
	}
	if setting.Name == "" {
		c.osrm = &server
	}
	client, err := osrm.New(server)
	return cmp.Or(err, c.add(setting.Name, client))
}

func (c *clients) addValhalla(text string, defaults valhalla.Server) error {
	setting := roads.ParseSetting(text)
	server, err := defaults.With(setting)
	if err != nil || text == "" {
		return err
	}
	if setting.Name == "" {
		if c.valhalla != nil {
			return errors.New("there are two servers for the common roads; give one of them a profile, as in NAME=URL")
		}
		c.valhalla = &server
	}
	client, err := valhalla.New(server)
	return cmp.Or(err, c.add(setting.Name, client))
}

func (c *clients) add(profile string, client *roads.Client) error {
	if profile != "" && c.has(profile) {
		return fmt.Errorf("there are two servers for the profile %.63q", profile)
	}
	c.byProfile[profile] = client
	return nil
}

// has reports whether a flag is for that very profile.
func (c *clients) has(profile string) bool { return c.byProfile[profile] != nil }

// common returns the profile of the flag for a plan's common roads: travel.profile, or else none.
func (c *clients) common(spec *v1alpha1.ProblemSpec) string {
	if spec.Travel != nil && c.has(spec.Travel.Profile) {
		return spec.Travel.Profile
	}
	return ""
}

// unused returns the profiles of the flags that are not among those used.
func (c *clients) unused(used []string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(c.byProfile)), func(name string) bool { return name == "" || slices.Contains(used, name) })
}

// client returns a profile's client, and perhaps a doubt that its roads are that profile's. Without
// a flag of its own, the profile's name is put to the server of the common roads.
func (c *clients) client(profile string) (client *roads.Client, doubt string, err error) {
	switch {
	case c.has(profile):
		return c.byProfile[profile], "", nil
	case c.osrm != nil && profile == cmp.Or(c.osrm.Profile, osrm.DefaultProfile),
		c.valhalla != nil && profile == cmp.Or(c.valhalla.Costing, valhalla.DefaultCosting):
		return c.byProfile[""], "", nil
	case c.osrm != nil:
		client, err = osrm.New(osrm.Server{URL: c.osrm.URL, Profile: profile, TableLimit: c.osrm.TableLimit, Options: c.osrm.Options})
		return client, fmt.Sprintf("is asked of the server of --osrm, and osrm-routed gives the same roads whatever the profile; "+
			"--osrm %s=URL names its own server", profile), err
	case c.valhalla != nil && slices.Contains(valhalla.Costings, profile):
		client, err = valhalla.New(valhalla.Server{URL: c.valhalla.URL, Costing: profile, TableLimit: c.valhalla.TableLimit, Options: c.valhalla.Options})
		return client, "", err
	case c.valhalla != nil:
		return nil, "", fmt.Errorf("%.63q is not a costing of Valhalla's; say what it is, as in --valhalla %.63[1]s=URL,costing=truck,height=4.2", profile)
	}
	return nil, "", fmt.Errorf("there are no roads for the profile %.63q; name a server with --valhalla %.63[1]s=URL or --osrm %.63[1]s=URL", profile)
}
