package main

import (
	"errors"
	"flag"
	"fmt"

	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/valhalla"
)

const maxCacheMiB = 1 << 20

// profileFlags are the road servers as they were written. They are read last, since they share the cache.
type profileFlags struct {
	osrm, valhalla []string
	cache          roads.Cache
}

func (p *profileFlags) add(flags *flag.FlagSet) {
	collect := func(list *[]string) func(string) error {
		return func(text string) error {
			*list = append(*list, text)
			return nil
		}
	}
	const shared = "[,max-snap-km=5][,ca=FILE][,headers=FILE]"
	flags.Func("osrm-profile", "a travel profile, as NAME=URL[,profile=driving][,table-limit=100]"+shared+
		"; URL may be @FILE; may be repeated", collect(&p.osrm))
	flags.Func("valhalla-profile", "a travel profile, as NAME=URL[,costing=truck][,table-limit=50]"+shared+
		"[,height=4.2]...; URL may be @FILE; may be repeated", collect(&p.valhalla))
	flags.StringVar(&p.cache.Dir, "road-cache", "", "a folder in which to keep fetched legs; none are kept by default")
	flags.DurationVar(&p.cache.MaxAge, "road-cache-age", roads.DefaultCacheAge, "how long a leg is kept")
	flags.Int64Var(&p.cache.MaxMiB, "road-cache-mib", roads.DefaultCacheMiB, "the most that the kept legs take")
}

func (p *profileFlags) connect() (map[string]*roads.Client, error) {
	if p.cache.MaxAge < 0 || p.cache.MaxMiB < 1 || p.cache.MaxMiB > maxCacheMiB {
		return nil, fmt.Errorf("--road-cache-age must not be negative, and --road-cache-mib must be from 1 to %d", maxCacheMiB)
	}
	clients, options := map[string]*roads.Client{}, roads.Options{Cache: p.cache}
	return clients, errors.Join(
		connectEach(clients, "--osrm-profile", p.osrm, osrm.Server{Options: options}.With, osrm.New),
		connectEach(clients, "--valhalla-profile", p.valhalla, valhalla.Server{Options: options}.With, valhalla.New),
	)
}

func connectEach[Server any](
	clients map[string]*roads.Client, flagName string, texts []string,
	read func(roads.Setting) (Server, error), connect func(Server) (*roads.Client, error),
) error {
	for _, text := range texts {
		setting := roads.ParseSetting(text)
		if setting.Name == "" {
			return errors.New(flagName + " must start with NAME=URL")
		}
		if clients[setting.Name] != nil {
			return fmt.Errorf("there are two profiles named %q", setting.Name)
		}
		server, err := read(setting)
		if err == nil {
			clients[setting.Name], err = connect(server)
		}
		if err != nil {
			return fmt.Errorf("%s %q: %w", flagName, setting.Name, err)
		}
	}
	return nil
}
