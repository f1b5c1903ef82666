package main

import (
	"flag"
	"io"
	"strings"
	"testing"
)

func parse(args string) (settings, error) {
	flags := flag.NewFlagSet("atoll-operator", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return parseFlags(flags, strings.Fields("--namespace=atoll-system --island-image=atoll:test "+args))
}

func TestFlags(t *testing.T) {
	s, err := parse("--max-islands=8 --max-island-cpu=1500m --max-island-memory= --island-image-pull-secrets=a,b " +
		"--osrm-profile=car=http://osrm.invalid:5000 --osrm-profile=truck=https://osrm.invalid/hgv,profile=truck,table-limit=500 " +
		"--valhalla-profile=rigid=http://valhalla.invalid:8002?key=k,costing=truck,height=3.8,hazmat=true")
	if err != nil {
		t.Fatal(err)
	}
	c := s.controller
	if c.MaxIslands != 8 || c.MaxCPU.MilliValue() != 1500 || !c.MaxMemory.IsZero() || len(c.ImagePullSecrets) != 2 ||
		c.Profiles["car"] == nil || c.Profiles["truck"] == nil || c.Profiles["rigid"] == nil || !s.leaderElect {
		t.Errorf("got %+v", s)
	}
}

func TestFlagsOfASharedOperator(t *testing.T) {
	s, err := parse("--watch-namespace=a,b --watch-namespace=c --watch-namespace= --memory-limit=2147483648 --allow-pod-labels=team,example.com/*")
	c := s.controller
	if err != nil || len(c.WatchNamespaces) != 3 || c.WorkMemory != 1<<30 || len(c.PodPolicy.Labels) != 2 || c.MaxRestarts != defaultMaxRestarts {
		t.Errorf("got %+v and the error %v", s, err)
	}
}

func TestBadFlagsAreNamed(t *testing.T) {
	for args, want := range map[string]string{
		"--island-image=":                          "--island-image is required",
		"--namespace=":                             "--namespace or $POD_NAMESPACE",
		"--max-islands=257":                        "from 1 to 256",
		"--max-island-cpu=0":                       "above zero",
		"--island-image-pull-policy=Sometimes":     "Always, IfNotPresent or Never",
		"--max-active-runs=-1":                     "must not be negative",
		"--island-defaults={\"nodeSelectors\":{}}": "unknown field",
		`--island-defaults={"labels":{"routing.atoll.dev/run":"a"}}`:                "the operator's own",
		`--island-defaults={"labels":{"team":"a/b"}}`:                               "labels: Invalid value",
		`--island-defaults={"resources":{"requests":{"cpu":2},"limits":{"cpu":1}}}`: "above its limit",
		"stray":                                                                       "unexpected argument",
		"--osrm-profile=http://osrm.invalid":                                          "NAME=URL",
		"--osrm-profile=car=osrm.invalid":                                             "http",
		"--osrm-profile=car=http://osrm.invalid,limit=5":                              `unknown option "limit"`,
		"--osrm-profile=car=http://osrm.invalid,table-limit=many":                     "whole number",
		"--osrm-profile=car=http://a.invalid --osrm-profile=car=http://b.invalid":     "two profiles",
		"--osrm-profile=car=http://a.invalid --valhalla-profile=car=http://b.invalid": "two profiles",
		"--valhalla-profile=http://a.invalid?key=k":                                   "NAME=URL",
		"--valhalla-profile=big=http://a.invalid,weight=40000":                        "from 0 to 100 tonnes",
	} {
		if _, err := parse(args); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got the error %v, want one with %q", args, err, want)
		}
	}
}
