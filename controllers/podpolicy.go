package controllers

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/api/resource"
	apivalidation "k8s.io/apimachinery/pkg/api/validation"
	metavalidation "k8s.io/apimachinery/pkg/apis/meta/v1/validation"
	"k8s.io/apimachinery/pkg/util/validation/field"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// PodPolicy lists what a plan's spec.pod may set beside resources and placement. An entry is a key
// or a name, or the start of one followed by "*". Whatever is not listed is refused.
type PodPolicy struct {
	Labels, Annotations, RuntimeClasses, Schedulers []string
}

// reservedKeys are never allowed: they select a run's pods, or weaken their security context.
var reservedKeys = []string{
	"routing.atoll.dev/*", nameLabel, componentLabel, managedByLabel,
	"controller-revision-hash", "statefulset.kubernetes.io/*", "apps.kubernetes.io/*",
	"container.apparmor.security.beta.kubernetes.io/*", "seccomp.security.alpha.kubernetes.io/*", "container.seccomp.security.alpha.kubernetes.io/*",
}

// objection returns nil if all of the settings are allowed. A pod never starts without one that was
// asked for, since that may be its sandbox.
func (p PodPolicy) objection(settings *v1alpha1.PodSettings) *cause {
	if settings == nil {
		return nil
	}
	var refused []string
	check := func(what string, allowed []string, names ...string) {
		for _, name := range names {
			if name != "" && (!matches(allowed, name) || matches(reservedKeys, name)) {
				refused = append(refused, fmt.Sprintf("the %s %q", what, name))
			}
		}
	}
	check("label", p.Labels, slices.Sorted(maps.Keys(settings.Labels))...)
	check("annotation", p.Annotations, slices.Sorted(maps.Keys(settings.Annotations))...)
	check("runtime class", p.RuntimeClasses, settings.RuntimeClassName)
	check("scheduler", p.Schedulers, settings.SchedulerName)
	if len(refused) == 0 {
		return nil
	}
	return &cause{v1alpha1.ReasonNotAllowed, "The operator does not allow " + strings.Join(refused, " or ") + " in spec.pod."}
}

func matches(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		start, open := strings.CutSuffix(pattern, "*")
		return name == pattern || open && strings.HasPrefix(name, start)
	})
}

// CheckIslandDefaults refuses the defaults with which no island could start, or that no plan may set either.
func CheckIslandDefaults(defaults *v1alpha1.PodSettings) error {
	errs := slices.Concat(
		metavalidation.ValidateLabels(defaults.Labels, field.NewPath("labels")),
		metavalidation.ValidateLabels(defaults.NodeSelector, field.NewPath("nodeSelector")),
		apivalidation.ValidateAnnotations(defaults.Annotations, field.NewPath("annotations")),
	)
	for key := range overlay(defaults.Labels, defaults.Annotations) {
		if matches(reservedKeys, key) {
			errs = append(errs, field.Forbidden(field.NewPath(key), "is the operator's own"))
		}
	}
	checkLimit := func(name string, request, limit *resource.Quantity) {
		if isSet(request) && isSet(limit) && request.Cmp(*limit) > 0 {
			errs = append(errs, field.Invalid(field.NewPath("resources", "requests", name), request.String(), "is above its limit"))
		}
	}
	checkLimit("cpu", defaults.Resources.Requests.CPU, defaults.Resources.Limits.CPU)
	checkLimit("memory", defaults.Resources.Requests.Memory, defaults.Resources.Limits.Memory)
	return errs.ToAggregate()
}
