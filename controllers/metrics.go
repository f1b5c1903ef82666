package controllers

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"k8s.io/apimachinery/pkg/api/meta"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/autoscale"
	"github.com/atoll-routing/atoll/internal/operator/fair"
)

const (
	scrapeTimeout = 5 * time.Second
	// gainWindow is the last part of a search, over which its rate of improvement is taken.
	gainWindow = 15 * time.Second
)

var (
	plansDesc    = prometheus.NewDesc("atoll_plans", "Plans in each phase.", []string{"phase"}, nil)
	queuedDesc   = prometheus.NewDesc("atoll_work_queued", "Plans that wait for a turn at the operator.", nil, nil)
	memoryDesc   = prometheus.NewDesc("atoll_work_bytes", "The part of the operator's memory budget that plans hold.", nil, nil)
	costDesc     = perPlan("atoll_plan_cost", "Cost of the published routes.")
	savingDesc   = perPlan("atoll_plan_saving_ratio", "Share of the baseline's cost that the published routes save.")
	gapDesc      = perPlan("atoll_plan_gap_ratio", "Share by which the published routes are proven to cost at most more than the cheapest.")
	gainDesc     = perPlan("atoll_plan_improvement_ratio_per_second", "Share of the cost that a running search has saved each second, over its last 15 seconds.")
	searchDesc   = perPlan("atoll_plan_search_seconds", "Time that the islands have searched.")
	islandsDesc  = perPlan("atoll_plan_islands", "Islands running now.")
	migrantsDesc = perPlan("atoll_plan_migrants", "Migrants that the islands have received since each last started.")
	unservedDesc = perPlan("atoll_plan_unserved_quantity", "Required demand that the published routes leave.")
	searchedDesc = perPlan("atoll_plan_searched", "1 if islands have searched or none is needed, and 0 if the routes are only the first ones.")
	changedDesc  = perPlan("atoll_plan_inputs_changed", "1 if a finished plan's inputs are no longer those of its routes.")
	currentDesc  = perPlan("atoll_plan_in_force", "1 for a finished plan until its day is over.")

	phases = []v1alpha1.Phase{
		v1alpha1.PhasePending, v1alpha1.PhaseRunning, v1alpha1.PhaseSuspended,
		v1alpha1.PhaseSucceeded, v1alpha1.PhaseIncomplete, v1alpha1.PhaseFailed,
	}
)

// perPlan avoids the label "namespace", which Prometheus gives to the operator's own.
func perPlan(name, help string) *prometheus.Desc {
	return prometheus.NewDesc(name, help, []string{"plan_namespace", "plan"}, nil)
}

// planMetrics reads its gauges from the cached plans at each scrape, so a series goes with its plan.
type planMetrics struct {
	cache        client.Reader
	queue        *fair.Queue
	runDurations *prometheus.HistogramVec
}

func newPlanMetrics(cache client.Reader, queue *fair.Queue) *planMetrics {
	m := &planMetrics{cache: cache, queue: queue, runDurations: prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name:    "atoll_run_duration_seconds",
		Help:    "Wall-clock time from the start of a run to its final phase.",
		Buckets: prometheus.ExponentialBuckets(2, 2, 13),
	}, []string{"phase"})}
	// A series that starts at 1 would show no increase, and raise no alert.
	m.runDurations.WithLabelValues(string(v1alpha1.PhaseFailed))
	return m
}

// observeEnd does nothing for a run that has not ended.
func (m *planMetrics) observeEnd(status *v1alpha1.RoutingPlanStatus) {
	if status.StartTime != nil && status.CompletionTime != nil {
		m.runDurations.WithLabelValues(string(status.Phase)).Observe(status.CompletionTime.Sub(status.StartTime.Time).Seconds())
	}
}

// Describe implements prometheus.Collector.
func (m *planMetrics) Describe(out chan<- *prometheus.Desc) {
	for _, desc := range []*prometheus.Desc{
		plansDesc, queuedDesc, memoryDesc, costDesc, savingDesc, gapDesc, gainDesc, searchDesc, islandsDesc, migrantsDesc,
		unservedDesc, searchedDesc, changedDesc, currentDesc,
	} {
		out <- desc
	}
	m.runDurations.Describe(out)
}

// Collect implements prometheus.Collector.
func (m *planMetrics) Collect(out chan<- prometheus.Metric) {
	m.runDurations.Collect(out)
	queued, bytes := m.queue.Load()
	out <- prometheus.MustNewConstMetric(queuedDesc, prometheus.GaugeValue, float64(queued))
	out <- prometheus.MustNewConstMetric(memoryDesc, prometheus.GaugeValue, float64(bytes))
	ctx, cancel := context.WithTimeout(context.Background(), scrapeTimeout)
	defer cancel()
	var plans storedPlanList
	if err := m.cache.List(ctx, &plans, client.UnsafeDisableDeepCopy); err != nil {
		out <- prometheus.NewInvalidMetric(plansDesc, err)
		return
	}
	counts := map[v1alpha1.Phase]float64{}
	for i := range plans.Items {
		counts[plans.Items[i].Status.Phase]++
		collectPlan(out, &plans.Items[i].RoutingPlan)
	}
	for _, phase := range phases {
		out <- prometheus.MustNewConstMetric(plansDesc, prometheus.GaugeValue, counts[phase], string(phase))
	}
}

func collectPlan(out chan<- prometheus.Metric, plan *v1alpha1.RoutingPlan) {
	gauge := func(desc *prometheus.Desc, value float64) {
		out <- prometheus.MustNewConstMetric(desc, prometheus.GaugeValue, value, plan.Namespace, plan.Name)
	}
	var migrants int64
	for _, island := range plan.Status.Ring {
		migrants += island.MigrantsReceived
	}
	gauge(migrantsDesc, float64(migrants))
	gauge(islandsDesc, float64(plan.Status.Islands))
	gauge(searchDesc, plan.Status.SearchTime.Seconds())
	flag := func(desc *prometheus.Desc, holds bool) {
		if holds {
			gauge(desc, 1)
		} else {
			gauge(desc, 0)
		}
	}
	conditions := plan.Status.Conditions
	flag(changedDesc, meta.IsStatusConditionTrue(conditions, v1alpha1.ConditionInputsChanged))
	flag(currentDesc, isFinal(plan.Status.Phase) && !meta.IsStatusConditionTrue(conditions, v1alpha1.ConditionDayOver))
	if result := plan.Status.Result; result != nil {
		flag(searchedDesc, !meta.IsStatusConditionFalse(conditions, v1alpha1.ConditionSearched))
		gauge(unservedDesc, result.UnservedQuantity)
		gauge(costDesc, result.Cost)
		if result.SavingPercent != nil {
			gauge(savingDesc, *result.SavingPercent/100)
		}
		if result.GapPercent != nil {
			gauge(gapDesc, *result.GapPercent/100)
		}
		if searched := plan.Status.SearchTime.Duration; plan.Status.Phase == v1alpha1.PhaseRunning && searched > 0 {
			gauge(gainDesc, autoscale.GainOver(result.History, searched, gainWindow).Share/min(searched, gainWindow).Seconds())
		}
	}
}
