package controllers

import (
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/manager"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestOnlyTheLeaderWorks(t *testing.T) {
	f := newFixture(t)
	elect := func(image string) func(*Config, *manager.Options) {
		return func(config *Config, options *manager.Options) {
			config.IslandImage = image
			options.LeaderElection, options.LeaderElectionReleaseOnCancel = true, true
			options.LeaderElectionID, options.LeaderElectionNamespace = operatorName, operatorNamespace
			// A slow machine must not cost the leader its lease.
			options.LeaseDuration, options.RenewDeadline = new(patience), new(patience/2)
		}
	}
	leader := f.startOperator(elect("atoll:old"))
	<-leader.Elected()
	standby := f.startOperator(elect("atoll:new"))
	f.create(day("day", 3))
	run := f.awaitStarting("day").Status.Run
	if writes, series := standby.written(), must(standby.metrics.Gather()); len(writes)+len(series) > 0 {
		t.Errorf("the standby wrote %v and has the metrics %v", writes, series)
	}

	leader.stop()
	f.awaitSet("the new leader's image in the same run", func(set *appsv1.StatefulSet) bool {
		return set.Spec.Template.Spec.Containers[0].Image == "atoll:new" && set.Labels[v1alpha1.RunLabel] == run
	})
}

func TestCacheHoldsOnlyTheOperatorsObjects(t *testing.T) {
	f := newFixture(t)
	f.create(&corev1.Service{ObjectMeta: metav1.ObjectMeta{Name: "shop"}, Spec: corev1.ServiceSpec{ClusterIP: corev1.ClusterIPNone}})
	operator := f.startOperator()
	f.create(day("day", 3))
	set := f.awaitReplicas(2)
	var services corev1.ServiceList
	f.eventually("a cached Service", func() bool { return operator.GetCache().List(t.Context(), &services) == nil && len(services.Items) > 0 })
	if len(services.Items) != 1 || services.Items[0].Name != set.Name {
		t.Errorf("the cache holds %d Services, want only the run's", len(services.Items))
	}
}

// sample returns the value of the series that has this label value, if one is given, and the count if it is a histogram.
func (o *operator) sample(name, labelValue string) (value float64, found bool) {
	families, _ := o.metrics.Gather() // It fails while the cache starts.
	for _, family := range families {
		for _, metric := range family.GetMetric() {
			if family.GetName() == name && (labelValue == "" || metric.GetLabel()[0].GetValue() == labelValue) {
				return metric.GetGauge().GetValue() + float64(metric.GetHistogram().GetSampleCount()), true
			}
		}
	}
	return 0, false
}

func TestMetricsFollowThePlans(t *testing.T) {
	f := newFixture(t)
	operator := f.startOperator()
	f.create(day("waiting", 3))
	f.create(instant(day("solved", 3)))
	solved := f.awaitSolved("solved")
	for _, want := range []struct {
		name, label string
		value       float64
	}{
		{"atoll_plans", "Pending", 1},
		{"atoll_plans", "Succeeded", 1},
		{"atoll_plans", "Failed", 0},
		{"atoll_plan_cost", "solved", solved.Status.Result.Cost},
		{"atoll_plan_saving_ratio", "solved", 0},
		{"atoll_plan_unserved_quantity", "solved", 0},
		{"atoll_plan_searched", "solved", 1},
		{"atoll_plan_searched", "waiting", 0},
		{"atoll_plan_inputs_changed", "solved", 0},
		{"atoll_plan_in_force", "solved", 1},
		{"atoll_plan_in_force", "waiting", 0},
		{"atoll_run_duration_seconds", "Succeeded", 1},
	} {
		f.eventually(want.name+" of "+want.label, func() bool {
			value, found := operator.sample(want.name, want.label)
			return found && value == want.value
		})
	}
	f.check(admin.Delete(t.Context(), solved))
	f.eventually("the series to go with its plan", func() bool { _, found := operator.sample("atoll_plan_cost", "solved"); return !found })
}

func TestOnlyTheListedNamespacesAreServed(t *testing.T) {
	f, second, other := newFixture(t), newNamespace(t), newNamespace(t)
	other.create(instant(day("day", 3)))
	f.startOperator(second.alsoWatched)
	for _, team := range []*fixture{f, second} {
		team.create(instant(day("day", 3)))
		team.awaitSolved("day")
	}
	if phase := other.get("day").Status.Phase; phase != "" {
		t.Errorf("a plan elsewhere is %s", phase)
	}
}

func (f *fixture) alsoWatched(config *Config, _ *manager.Options) {
	config.WatchNamespaces = append(config.WatchNamespaces, f.namespace)
}
