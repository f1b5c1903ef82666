package kubeclient

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/sets"
	"k8s.io/client-go/util/csaupgrade"
	"k8s.io/client-go/util/retry"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// The field managers are kubectl's own, so that submit and kubectl apply can follow each other.
const (
	fieldManager      = "kubectl"
	clientSideManager = "kubectl-client-side-apply"
)

// apply creates or changes a plan by server-side apply, which has no limit of 256 KiB.
func (c *Client) apply(ctx context.Context, p *v1alpha1.RoutingPlan, force bool) (*v1alpha1.RoutingPlan, error) {
	// What a cluster has added to a saved plan would tie the request to that one object.
	manifest := v1alpha1.RoutingPlan{Spec: p.Spec, ObjectMeta: metav1.ObjectMeta{
		Name: p.Name, GenerateName: p.GenerateName, Labels: p.Labels, Annotations: p.Annotations,
		OwnerReferences: p.OwnerReferences, Finalizers: p.Finalizers,
	}}
	manifest.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(v1alpha1.Kind))
	body, err := json.Marshal(manifest)
	if err != nil {
		return nil, err
	}
	request := c.plans.Post()
	if p.Name != "" {
		if err := c.takeOverClientSideApply(ctx, p.Name); err != nil {
			return nil, err
		}
		request = c.plans.Patch(types.ApplyPatchType).Name(p.Name).Param("force", fmt.Sprint(force))
	}
	stored := &v1alpha1.RoutingPlan{}
	err = request.Namespace(c.namespace).Resource(resource).
		Param("fieldManager", fieldManager).Param("fieldValidation", metav1.FieldValidationStrict).
		Body(body).Do(ctx).Into(stored)
	switch {
	case err == nil:
		return stored, nil
	case lacksResource(err):
		return nil, errNotInstalled
	case apierrors.HasStatusCause(err, metav1.CauseTypeFieldManagerConflict):
		return nil, fmt.Errorf("%w\nSomeone else has set these fields. Add --force-conflicts to overwrite them", err)
	case TooLarge(err):
		return nil, fmt.Errorf("at %.1f MiB the plan is larger than the cluster stores, which is 1.5 MiB by default (%w)",
			float64(len(body))/(1<<20), err)
	}
	return nil, err
}

// CanStartFrom reports whether the source is a plan, or was one when the named plan took its routes.
func (c *Client) CanStartFrom(ctx context.Context, name, source string) (bool, error) {
	_, err := c.planMetadata().Get(ctx, source, metav1.GetOptions{})
	switch {
	case lacksResource(err):
		return false, errNotInstalled
	case !apierrors.IsNotFound(err):
		// Someone who may not read the source may still start from it.
		return true, ignoreForbidden(err)
	case name == "":
		return false, nil
	}
	p := &v1alpha1.RoutingPlan{}
	if err := c.plans.Get().Namespace(c.namespace).Resource(resource).Name(name).Do(ctx).Into(p); err != nil && !apierrors.IsNotFound(err) {
		return false, err
	}
	return p.Status.Result != nil && p.Status.Previous != nil && p.Status.Previous.StartFrom == source, nil
}

func ignoreForbidden(err error) error {
	if apierrors.IsForbidden(err) {
		return nil
	}
	return err
}

// takeOverClientSideApply moves the fields of a plain kubectl apply to fieldManager. Otherwise a
// change to one would conflict, and one that the new manifest drops would stay in the plan.
func (c *Client) takeOverClientSideApply(ctx context.Context, name string) error {
	// The operator's writes to a running plan can come between the read and the patch.
	return retry.RetryOnConflict(retry.DefaultRetry, func() error {
		stored, err := c.planMetadata().Get(ctx, name, metav1.GetOptions{})
		if apierrors.IsNotFound(err) {
			return nil
		}
		if err != nil {
			return err
		}
		patch, err := csaupgrade.UpgradeManagedFieldsPatch(stored, sets.New(clientSideManager), fieldManager)
		if err != nil || patch == nil {
			return err
		}
		_, err = c.planMetadata().Patch(ctx, name, types.JSONPatchType, patch, metav1.PatchOptions{})
		return err
	})
}

// TooLarge reports whether the cluster refused an object for its size. It goes by text as well, since the API server
// passes etcd's refusals on with no reason.
func TooLarge(err error) bool {
	return apierrors.IsRequestEntityTooLargeError(err) ||
		strings.Contains(err.Error(), "request is too large") || strings.Contains(err.Error(), "message larger than max")
}
