package controllers

import (
	"fmt"
	"testing"

	"k8s.io/apimachinery/pkg/api/resource"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestIslandSize(t *testing.T) {
	capped := Config{MaxCPU: resource.MustParse("2"), MaxMemory: resource.MustParse("64Mi")}
	for _, test := range []struct {
		name, resources        string
		stops, trips, matrices int64
		config                 Config
		want                   string
	}{
		{name: "small", stops: 7, want: "requests 1 52Mi, limits 0 0, 1 cores"},
		{name: "a day", stops: 302, want: "requests 1 76Mi, limits 0 0, 1 cores"},
		{name: "ten days", stops: 3020, want: "requests 1 405Mi, limits 0 0, 1 cores"},
		{name: "the largest", stops: 20_000, want: "requests 1 1491Mi, limits 0 0, 1 cores"},
		{name: "a matrix", stops: 1000, matrices: 1, want: "requests 1 202Mi, limits 0 0, 1 cores"},
		{name: "many trips", stops: 302, trips: 60_000, want: "requests 1 309Mi, limits 0 0, 1 cores"},
		{name: "a request", stops: 302, resources: "requests: {cpu: 2500m}", want: "requests 2500m 112Mi, limits 0 0, 3 cores"},
		{name: "a limit", stops: 7, resources: "limits: {cpu: 4, memory: 1Gi}", want: "requests 4 1Gi, limits 4 1Gi, 4 cores"},
		{name: "a cap as the limit", stops: 3020, config: capped, want: "requests 1 64Mi, limits 2 64Mi, 1 cores"},
		{name: "over the cap", stops: 7, resources: "limits: {cpu: 4}", config: capped, want: "requests 2 52Mi, limits 2 64Mi, 2 cores"},
		{name: "a cap under one core", stops: 7, config: Config{MaxCPU: resource.MustParse("250m")}, want: "requests 250m 52Mi, limits 250m 0, 1 cores"},
		{name: "zero under a cap", stops: 7, resources: `limits: {cpu: "0"}`, config: capped, want: "requests 1 52Mi, limits 2 64Mi, 1 cores"},
	} {
		var pod v1alpha1.PodSettings
		if err := yaml.UnmarshalStrict([]byte(test.resources), &pod.Resources); err != nil {
			t.Fatal(err)
		}
		size := sizeIsland(&pod, shape{test.stops, test.stops, test.trips, test.matrices}, test.config)
		requests, limits := size.resources.Requests, size.resources.Limits
		got := fmt.Sprintf("requests %s %s, limits %s %s, %d cores", requests.Cpu(), requests.Memory(), limits.Cpu(), limits.Memory(), size.cores)
		if got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}
