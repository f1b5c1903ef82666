package controllers

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const islandDefaults = `
resources: {requests: {cpu: 2, memory: 1Gi}, limits: {cpu: 2}}
nodeSelector: {pool: batch, arch: arm64}
tolerations: [{key: batch}]
labels: {team: routing}
priorityClassName: low`

func parsePod(t *testing.T, text string) *v1alpha1.PodSettings {
	var pod v1alpha1.PodSettings
	if err := yaml.UnmarshalStrict([]byte(text), &pod); err != nil {
		t.Fatal(err)
	}
	return &pod
}

func TestAPlansPodSettingsLieOverTheDefaults(t *testing.T) {
	config := Config{IslandDefaults: *parsePod(t, islandDefaults)}
	got := config.podSettings(parsePod(t, `{resources: {requests: {cpu: 4}}, nodeSelector: {pool: fast}, tolerations: [{key: spot}], priorityClassName: high}`))
	want := parsePod(t, `
resources: {requests: {cpu: 4, memory: 1Gi}}
nodeSelector: {pool: fast, arch: arm64}
tolerations: [{key: batch}, {key: spot}]
labels: {team: routing}
annotations: {}
priorityClassName: high`)
	if diff := cmp.Diff(want, got) + cmp.Diff(parsePod(t, islandDefaults), &config.IslandDefaults); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestIslandsGetTheDefaultsThatNoPlanMaySet(t *testing.T) {
	f := newFixture(t)
	f.startOperator(func(config *Config, _ *manager.Options) { config.IslandDefaults = *parsePod(t, islandDefaults) })
	f.create(day("day", 3))
	pod := f.awaitReplicas(2).Spec.Template
	if pod.Labels["team"] != "routing" || pod.Spec.NodeSelector["pool"] != "batch" || len(pod.Spec.Tolerations) != 1 ||
		pod.Spec.Containers[0].Resources.Requests.Cpu().Value() != 2 {
		t.Errorf("got %+v", pod)
	}
}
