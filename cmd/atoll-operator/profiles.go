package main

import (
	"errors"
	"flag"
	"fmt"

	"github.com/atoll-routing/atoll/controllers"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/valhalla"
)

// maxRoadPlaces keeps one matrix under 100 MiB of the operator's memory.
const maxRoadPlaces = 2000

func addProfileFlags(flags *flag.FlagSet, c *controllers.Config) {
	c.Profiles = map[string]*roads.Client{}
	flags.Func("osrm-profile", "a travel profile, as NAME=URL[,profile=driving][,table-limit=100]; may be repeated",
		parseProfile(c, osrm.Server{MaxPlaces: maxRoadPlaces}.With, osrm.New))
	flags.Func("valhalla-profile", "a travel profile, as NAME=URL[,costing=truck][,table-limit=50][,height=4.2]...; may be repeated",
		parseProfile(c, valhalla.Server{MaxPlaces: maxRoadPlaces}.With, valhalla.New))
}

func parseProfile[Server any](
	c *controllers.Config, read func(roads.Setting) (Server, error), connect func(Server) (*roads.Client, error),
) func(string) error {
	return func(text string) error {
		setting := roads.ParseSetting(text)
		if setting.Name == "" {
			return errors.New("must start with NAME=URL")
		}
		if c.Profiles[setting.Name] != nil {
			return fmt.Errorf("there are two profiles named %q", setting.Name)
		}
		server, err := read(setting)
		if err != nil {
			return err
		}
		c.Profiles[setting.Name], err = connect(server)
		return err
	}
}
