package kubeclient

import (
	"context"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/load/parts"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// The board has its plans from a watch, and reads here only what they refer to.

// publishedLabel holds the UID of the plan whose published routes a ConfigMap keeps.
const publishedLabel = "routing.atoll.dev/published"

// RevisionOf is Revision for a plan that has been read.
func (c *Client) RevisionOf(ctx context.Context, p *v1alpha1.RoutingPlan, number int32) (*v1alpha1.RoutingPlan, error) {
	return c.revision(ctx, p, number)
}

// ResultOf is Result for a plan that has been read, and whose status has a result.
func (c *Client) ResultOf(ctx context.Context, stored *v1alpha1.RoutingPlan) (p *v1alpha1.RoutingPlan, err error) {
	p = new(*stored)
	p.Spec.ProblemSpec, p.Status.ObservedGeneration = plan.WithDay(p.Spec.ProblemSpec, p.Status.Day), p.Generation
	if p.Status.Result, err = c.wholeResult(ctx, p.Status.Result); err == nil {
		_, err = c.readSolvedSpec(ctx, p)
	}
	return p, err
}

// Resolve returns a spec with what its ConfigMaps hold now. Mistakes, and a missing file, are a plan.Faults.
func (c *Client) Resolve(ctx context.Context, spec *v1alpha1.RoutingPlanSpec) (*v1alpha1.RoutingPlanSpec, error) {
	if faults := plan.CheckSources(&spec.ProblemSpec); len(faults) > 0 {
		return nil, faults
	}
	files := map[v1alpha1.ConfigMapKey][]byte{}
	for _, ref := range inputs.Refs(&spec.ProblemSpec) {
		data, _, err := c.readInput(ctx, &v1alpha1.RoutingPlan{}, ref)
		if err == nil {
			files[ref], err = c.joinParts(ctx, data)
		}
		if err != nil {
			return nil, err
		}
		if len(data) == 0 {
			return nil, plan.Faults{{Path: ref.ConfigMap + "/" + ref.Key, Message: "is missing or empty"}}
		}
	}
	if from := spec.BaseFrom; from != nil {
		var faults plan.Faults
		if spec, faults = inputs.WithBase(spec, inputs.BaseFile(*from, files[*from]), document.MaxBytes); len(faults) > 0 {
			return nil, faults
		}
	}
	spec, _, err := inputs.Resolve(spec, func(ref v1alpha1.ConfigMapKey) []byte { return files[ref] }, document.MaxBytes)
	return spec, err
}

// Publish stores a solved plan in ConfigMaps that the plan owns, and returns their names. It deletes those
// of earlier calls, but for some.
func (c *Client) Publish(ctx context.Context, p *v1alpha1.RoutingPlan, solved *result.File, keep []string) (names []string, err error) {
	for _, part := range overflow.SplitRevision(solved) {
		meta := metav1.ObjectMeta{
			Name: "atoll-published-" + parts.Digest(append([]byte(p.UID), part...))[:20], Labels: map[string]string{publishedLabel: string(p.UID)},
			OwnerReferences: OwnedBy(p),
		}
		if _, err := c.ensure(ctx, meta, overflow.RevisionKey, part); err != nil {
			return nil, err
		}
		names = append(names, meta.Name)
	}
	earlier, err := c.configMapMetadata().List(ctx, metav1.ListOptions{LabelSelector: publishedLabel + "=" + string(p.UID)})
	if err != nil {
		return nil, err
	}
	for _, item := range earlier.Items {
		if !slices.Contains(names, item.Name) && !slices.Contains(keep, item.Name) {
			if err := c.configMapMetadata().Delete(ctx, item.Name, metav1.DeleteOptions{}); err != nil && !apierrors.IsNotFound(err) {
				return nil, err
			}
		}
	}
	return names, nil
}

// Published returns what Publish has stored for that very plan.
func (c *Client) Published(ctx context.Context, p *v1alpha1.RoutingPlan, names []string) (*v1alpha1.RoutingPlan, error) {
	return overflow.JoinRevision(&v1alpha1.Revision{ConfigMaps: names}, func(name string) (*corev1.ConfigMap, error) {
		configMap, err := c.configMaps(ctx)(name)
		if err == nil && configMap.Labels[publishedLabel] != string(p.UID) {
			err = fmt.Errorf("the ConfigMap %q does not hold published routes of plan %q", name, p.Name)
		}
		return configMap, err
	})
}

// OwnedBy makes an object go when a stored plan does.
func OwnedBy(p *v1alpha1.RoutingPlan) []metav1.OwnerReference {
	return []metav1.OwnerReference{{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.Kind, Name: p.Name, UID: p.UID}}
}
