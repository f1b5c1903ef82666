package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log/slog"
	"math"
	"os"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/controllers"
)

// defaultMaxRestarts is that of a Job. With the kubelet's pauses it takes about ten minutes to reach.
const defaultMaxRestarts = 6

type settings struct {
	controller     controllers.Config
	leaderElect    bool
	metricsAddress string
	secureMetrics  bool
	probeAddress   string
	memoryLimit    resource.Quantity
	logLevel       slog.Level
}

func parseFlags(flags *flag.FlagSet, args []string) (settings, error) {
	var s settings
	c := &s.controller
	flags.StringVar(&c.Namespace, "namespace", os.Getenv("POD_NAMESPACE"), "the operator's own namespace, for its key and its lease; $POD_NAMESPACE by default")
	flags.Func("watch-namespace", "comma-separated namespaces whose plans are solved; all by default", appendList(&c.WatchNamespaces))
	flags.StringVar(&c.IslandImage, "island-image", "", "the image of the islands, from the same release as the operator")
	pullPolicy := flags.String("island-image-pull-policy", string(corev1.PullIfNotPresent), "Always, IfNotPresent or Never")
	flags.Func("island-image-pull-secrets", "comma-separated names of Secrets in each plan's namespace", appendList(&c.ImagePullSecrets))
	maxIslands := flags.Int("max-islands", v1alpha1.MaxIslands, "the most islands that one plan gets")
	flags.Func("max-island-cpu", "the most CPU that one island gets, such as 2; no cap by default", parseCap(&c.MaxCPU))
	flags.Func("max-island-memory", "the most memory that one island gets, such as 2Gi; no cap by default", parseCap(&c.MaxMemory))
	flags.IntVar(&c.MaxActiveRuns, "max-active-runs", 0, "the most runs of one namespace that have pods at once; 0 is no cap")
	maxRestarts := flags.Int("max-island-restarts", defaultMaxRestarts, "the restarts of one island after which the next ends its run; 0 is no limit")
	flags.Func("allow-pod-labels", "label keys that spec.pod may set; a final * matches any rest", appendList(&c.PodPolicy.Labels))
	flags.Func("allow-pod-annotations", "annotation keys that spec.pod may set; a final * matches any rest", appendList(&c.PodPolicy.Annotations))
	flags.Func("allow-runtime-classes", "runtime classes that spec.pod may name", appendList(&c.PodPolicy.RuntimeClasses))
	flags.Func("allow-schedulers", "schedulers that spec.pod may name", appendList(&c.PodPolicy.Schedulers))
	flags.Func("island-defaults", "defaults for each plan's spec.pod, as JSON or YAML with the same fields", func(text string) error {
		return cmp.Or(yaml.UnmarshalStrict([]byte(text), &c.IslandDefaults), controllers.CheckIslandDefaults(&c.IslandDefaults))
	})
	flags.Func("memory-limit", "the container's memory limit, of which plans may hold half; 1Gi is assumed by default", parseCap(&s.memoryLimit))
	var profiles profileFlags
	profiles.add(flags)
	flags.BoolVar(&s.secureMetrics, "metrics-secure", false, "serve /metrics over HTTPS, to callers whom RBAC lets get it")
	flags.BoolVar(&s.leaderElect, "leader-elect", true, "let only one replica work at a time")
	flags.StringVar(&s.metricsAddress, "metrics-bind-address", ":8080", "where /metrics is served; 0 turns it off")
	flags.StringVar(&s.probeAddress, "health-probe-bind-address", ":8081", "where /healthz and /readyz are served")
	flags.TextVar(&s.logLevel, "log-level", slog.LevelInfo, "debug, info or error")
	if err := flags.Parse(args); err != nil {
		return s, err
	}

	c.ImagePullPolicy = corev1.PullPolicy(*pullPolicy)
	switch {
	case flags.NArg() > 0:
		return s, fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case c.IslandImage == "":
		return s, errors.New("--island-image is required")
	case c.Namespace == "":
		return s, errors.New("--namespace or $POD_NAMESPACE is required")
	case !slices.Contains([]corev1.PullPolicy{corev1.PullAlways, corev1.PullIfNotPresent, corev1.PullNever}, c.ImagePullPolicy):
		return s, fmt.Errorf("--island-image-pull-policy must be Always, IfNotPresent or Never, not %q", *pullPolicy)
	case *maxIslands < 1 || *maxIslands > v1alpha1.MaxIslands:
		return s, fmt.Errorf("--max-islands must be from 1 to %d, not %d", v1alpha1.MaxIslands, *maxIslands)
	case c.MaxActiveRuns < 0 || *maxRestarts < 0:
		return s, errors.New("--max-active-runs and --max-island-restarts must not be negative")
	}
	c.MaxIslands, c.MaxRestarts = int32(*maxIslands), int32(min(*maxRestarts, math.MaxInt32))
	c.WorkMemory = s.memoryLimit.Value() / 2
	var err error
	c.Profiles, err = profiles.connect()
	return s, err
}

func parseCap(ceiling *resource.Quantity) func(string) error {
	return func(text string) (err error) {
		if text == "" {
			return nil
		}
		if *ceiling, err = resource.ParseQuantity(text); err != nil || ceiling.Sign() <= 0 {
			return errors.New("must be a quantity above zero, such as 2, 500m or 2Gi")
		}
		return nil
	}
}

// appendList takes a flag that may be repeated, or hold a comma-separated list.
func appendList(list *[]string) func(string) error {
	return func(text string) error {
		*list = append(*list, strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })...)
		return nil
	}
}
