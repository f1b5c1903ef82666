package kubeclient

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/metadata"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/load/parts"
)

// What does not fit a plan goes to ConfigMaps that are named after their content, so that plans with
// the same stops or matrices share them. Those plans own them, and the last takes them with it.

const (
	// maxInlineBytes leaves room for a status under etcd's limit of 1.5 MiB.
	maxInlineBytes = 1376 << 10

	// packedLabel holds the subject of a packed file, on the ConfigMap that a plan names.
	packedLabel    = "routing.atoll.dev/packed"
	packedStops    = "stops"
	packedVehicles = "vehicles"
	packedMatrices = "matrices"
)

// packedFile is a piece of a spec.
type packedFile struct {
	v1alpha1.ConfigMapKey
	subject string
	data    []byte
}

func newPackedFile(subject, key string, data []byte) packedFile {
	return packedFile{v1alpha1.ConfigMapKey{ConfigMap: "atoll-" + subject + "-" + parts.Digest(data)[:20], Key: key}, subject, data}
}

// Submit creates or changes a plan by server-side apply, with the ConfigMaps that a large one needs.
// With force, it takes over the fields that someone else has set. It returns the plan as stored.
func (c *Client) Submit(ctx context.Context, p *v1alpha1.RoutingPlan, force bool) (*v1alpha1.RoutingPlan, error) {
	p = new(*p)
	files, err := pack(p)
	if err != nil {
		return nil, err
	}
	if len(files) == 0 {
		return c.apply(ctx, p, force)
	}
	// The sweep comes last, so that it finds the matrices that this plan no longer names.
	defer c.sweep(ctx, files)
	for _, file := range files {
		if err := c.upload(ctx, file); err != nil {
			return nil, fmt.Errorf("its %s are too large for a plan, and cannot be stored in ConfigMaps: %w", file.subject, err)
		}
	}
	stored, err := c.apply(ctx, p, force)
	if err != nil {
		return nil, err
	}
	owner := OwnedBy(stored)[0]
	for _, file := range files {
		if err := c.addOwner(ctx, file.ConfigMap, owner); err != nil {
			return nil, fmt.Errorf("it is stored, but does not own its %s; submit it again: %w", file.subject, err)
		}
	}
	return stored, nil
}

// pack moves the matrices out of a plan that is too large, then the stops and then the vehicles while it still is. It
// writes through none of the plan's pointers.
func pack(p *v1alpha1.RoutingPlan) (files []packedFile, err error) {
	spec := &p.Spec
	fits := func() bool {
		text, _ := json.Marshal(v1alpha1.RoutingPlan{ObjectMeta: p.ObjectMeta, Spec: *spec}) // Sending it reports the error.
		return len(text) <= maxInlineBytes
	}
	// matrixFrom has no place beside another source of the common roads.
	if t := spec.Travel; t != nil && (t.Matrix != nil || len(t.Matrices) > 0) && t.MatrixFrom == nil && t.Profile == "" && !fits() {
		data, err := inputs.PackMatrices(t)
		if err != nil {
			return nil, err
		}
		if len(data) > parts.MaxBytes {
			return nil, fmt.Errorf("the matrices take %d MiB when packed, and the limit on a cluster is %d MiB", len(data)>>20, parts.MaxBytes>>20)
		}
		file := newPackedFile(packedMatrices, "matrices.bin", data)
		spec.Travel, files = new(*t), append(files, file)
		spec.Travel.Matrix, spec.Travel.Matrices, spec.Travel.MatrixFrom = nil, nil, &file.ConfigMapKey
	}
	if len(spec.Stops) > 0 && !fits() {
		data, err := inputs.PackStops(spec.Stops)
		if err != nil {
			return nil, err
		}
		file := newPackedFile(packedStops, "stops.json.gz", data)
		spec.Stops, spec.StopsFrom, files = nil, &v1alpha1.TableSource{ConfigMapKey: file.ConfigMapKey}, append(files, file)
	}
	// vehiclesFrom would replace the vehicles of a base, to which the plan's own are added.
	if len(spec.Vehicles) > 0 && spec.BaseFrom == nil && !fits() {
		data, err := inputs.PackVehicles(&spec.ProblemSpec)
		if err != nil {
			return nil, err
		}
		file := newPackedFile(packedVehicles, "vehicles.json.gz", data)
		spec.Vehicles, spec.Places, spec.VehiclesFrom, files = nil, nil, &v1alpha1.TableSource{ConfigMapKey: file.ConfigMapKey}, append(files, file)
	}
	return files, nil
}

// upload sends what the cluster lacks of a file. The parts belong to their index, so that one more
// plan rewrites only that.
func (c *Client) upload(ctx context.Context, file packedFile) error {
	content, rest := parts.Split(file.ConfigMap, file.data)
	head, err := c.ensure(ctx, metav1.ObjectMeta{Name: file.ConfigMap, Labels: map[string]string{packedLabel: file.subject}}, file.Key, content)
	if err != nil {
		return err
	}
	owner := metav1.OwnerReference{APIVersion: "v1", Kind: "ConfigMap", Name: head.Name, UID: head.UID}
	for _, part := range rest {
		stored, err := c.ensure(ctx, metav1.ObjectMeta{Name: part.ConfigMap, OwnerReferences: []metav1.OwnerReference{owner}}, parts.Key, part.Data)
		if err == nil && !slices.Contains(stored.OwnerReferences, owner) {
			// It has outlived an earlier index, and is about to be collected.
			err = c.addOwner(ctx, part.ConfigMap, owner)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// ensure creates a ConfigMap unless there is one of that name.
func (c *Client) ensure(ctx context.Context, meta metav1.ObjectMeta, key string, content []byte) (*metav1.ObjectMeta, error) {
	stored, err := c.configMapMetadata().Get(ctx, meta.Name, metav1.GetOptions{})
	if apierrors.IsNotFound(err) {
		configMap := &corev1.ConfigMap{ObjectMeta: meta, Immutable: new(true), BinaryData: map[string][]byte{key: content}}
		if configMap, err = c.core.ConfigMaps(c.namespace).Create(ctx, configMap, metav1.CreateOptions{}); err == nil {
			return &configMap.ObjectMeta, nil
		}
	}
	if apierrors.IsAlreadyExists(err) {
		stored, err = c.configMapMetadata().Get(ctx, meta.Name, metav1.GetOptions{})
	}
	if err != nil {
		return nil, err
	}
	return &stored.ObjectMeta, nil
}

func (c *Client) addOwner(ctx context.Context, configMap string, owner metav1.OwnerReference) error {
	patch, err := json.Marshal(metav1.PartialObjectMetadata{ObjectMeta: metav1.ObjectMeta{OwnerReferences: []metav1.OwnerReference{owner}}})
	if err == nil {
		_, err = c.configMapMetadata().Patch(ctx, configMap, types.StrategicMergePatchType, patch, metav1.PatchOptions{})
	}
	return err
}

func (c *Client) configMapMetadata() metadata.ResourceInterface {
	return c.metadata.Resource(corev1.SchemeGroupVersion.WithResource("configmaps")).Namespace(c.namespace)
}

// joinParts returns the file that a key's content stands for.
func (c *Client) joinParts(ctx context.Context, content []byte) ([]byte, error) {
	return parts.Join(content, func(name string) ([]byte, error) {
		configMap, err := c.core.ConfigMaps(c.namespace).Get(ctx, name, metav1.GetOptions{})
		if err != nil {
			return nil, err
		}
		return configMap.BinaryData[parts.Key], nil
	})
}
