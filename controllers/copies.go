package controllers

import (
	"context"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/parts"
)

const copyKey = "input"

// inputCopy is a file or a matrix that an unfinished run keeps in a ConfigMap of its own, so that
// it outlives both its source and the operator.
type inputCopy struct {
	input   v1alpha1.Input
	content []byte
}

func copyName(plan *v1alpha1.RoutingPlan, input v1alpha1.Input) string {
	return childName(plan.Name+"-input", hashJSON(plan.UID, input.SHA256))
}

// keepInputs does what it can: a run whose copy is refused depends on its source, and goes on.
func (r *reconciler) keepInputs(ctx context.Context, p *pass, copies []inputCopy) {
	for _, kept := range copies {
		if p.memo.invalid() != nil || !slices.Contains(p.status.Inputs, kept.input) {
			continue
		}
		configMap := &corev1.ConfigMap{
			ObjectMeta: p.ring().childMeta(copyName(p.plan, kept.input)),
			Immutable:  new(true),
			BinaryData: map[string][]byte{copyKey: kept.content},
		}
		cached := &metav1.PartialObjectMetadata{}
		cached.SetGroupVersionKind(corev1.SchemeGroupVersion.WithKind("ConfigMap"))
		if r.client.Get(ctx, client.ObjectKeyFromObject(configMap), cached) == nil {
			continue
		}
		if err := r.client.Create(ctx, configMap); client.IgnoreAlreadyExists(err) != nil {
			log.FromContext(ctx).Error(err, "Cannot keep a copy of an input")
		}
	}
}

func (r *reconciler) readCopy(ctx context.Context, plan *v1alpha1.RoutingPlan, input v1alpha1.Input) (content []byte, ok bool) {
	configMap, _ := r.readConfigMap(ctx, plan.Namespace, copyName(plan, input))
	content, ok = contentOf(configMap, copyKey)
	return content, ok && parts.Digest(content) == input.SHA256
}
