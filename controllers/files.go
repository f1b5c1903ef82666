package controllers

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/load/parts"
	"github.com/atoll-routing/atoll/internal/plan"
)

const (
	// filesInterval is how often a plan's ConfigMaps are checked. They carry no label of the
	// operator's, so a watch would have to follow every ConfigMap in the cluster.
	filesInterval = 5 * time.Second
	// Those of a finished plan are checked less often as it ages, so that a year of days costs little.
	looksPerAge      = 120
	maxFilesInterval = 10 * time.Minute
)

// files are the ConfigMap keys that one generation of a spec refers to, as last seen.
type files struct {
	generation int64
	checkedAt  time.Time
	// versions holds the resource version of each ConfigMap, or "" if it does not exist.
	versions map[string]string

	// missing names what could not be found; inputs is set only if it is empty.
	missing []string
	inputs  []v1alpha1.Input
	// id hashes the spec with these inputs.
	id string
	// readingBytes is the memory that it may take to read them.
	readingBytes int64
}

func (f *files) lack() error {
	if len(f.missing) == 0 {
		return nil
	}
	return waitingError{cause{v1alpha1.ReasonInputMissing, "Waiting for " + strings.Join(f.missing, " and ") + " in the plan's namespace."}}
}

// digestOf returns "" for a file that was not found.
func (f *files) digestOf(ref v1alpha1.ConfigMapKey) string {
	if i := indexOfFile(f.inputs, ref); i >= 0 {
		return f.inputs[i].SHA256
	}
	return ""
}

func indexOfFile(inputs []v1alpha1.Input, ref v1alpha1.ConfigMapKey) int {
	return slices.IndexFunc(inputs, func(input v1alpha1.Input) bool { return input.ConfigMap == ref.ConfigMap && input.Key == ref.Key })
}

// followFiles returns the plan's files as they are now, and arranges the next look at them.
func (r *reconciler) followFiles(ctx context.Context, p *pass) *files {
	if r.filesAreStale(ctx, p) {
		p.memo.files = r.findFiles(ctx, p)
	}
	if len(p.memo.files.versions) > 0 {
		interval := filesInterval
		if finished := p.status.CompletionTime; finished != nil {
			interval = min(max(interval, p.now.Sub(finished.Time)/looksPerAge), maxFilesInterval)
		}
		p.returnWithin(interval)
	}
	return p.memo.files
}

func (r *reconciler) filesAreStale(ctx context.Context, p *pass) bool {
	known := p.memo.files
	if known == nil || known.generation != p.plan.Generation {
		return true
	}
	if p.now.Sub(known.checkedAt) < filesInterval {
		return false
	}
	known.checkedAt = p.now
	for name, seen := range known.versions {
		if version, err := r.configMapVersion(ctx, p.plan.Namespace, name); err == nil && version != seen {
			return true
		}
	}
	return false
}

// configMapVersion returns "" for a ConfigMap that does not exist.
func (r *reconciler) configMapVersion(ctx context.Context, namespace, name string) (string, error) {
	configMap := &metav1.PartialObjectMetadata{}
	configMap.SetGroupVersionKind(corev1.SchemeGroupVersion.WithKind("ConfigMap"))
	err := r.apiReader.Get(ctx, client.ObjectKey{Namespace: namespace, Name: name}, configMap)
	return configMap.ResourceVersion, client.IgnoreNotFound(err)
}

// findFiles gets each ConfigMap once, so that two keys of one come from the same version.
func (r *reconciler) findFiles(ctx context.Context, p *pass) *files {
	found := &files{generation: p.plan.Generation, checkedAt: p.now, versions: map[string]string{}}
	var refs []v1alpha1.ConfigMapKey
	// Names that are not valid cannot be asked for. Checking the plan reports them.
	if len(plan.CheckSources(&p.plan.Spec.ProblemSpec)) == 0 {
		refs = inputs.Refs(&p.plan.Spec.ProblemSpec)
	}
	configMaps, absences := map[string]*corev1.ConfigMap{}, map[string]string{}
	for _, ref := range refs {
		name := ref.ConfigMap
		if configMaps[name] == nil {
			configMaps[name], absences[name] = r.readConfigMap(ctx, p.plan.Namespace, name)
			found.versions[name] = configMaps[name].ResourceVersion
		}
		content, ok := contentOf(configMaps[name], ref.Key)
		input := v1alpha1.Input{ConfigMap: name, Key: ref.Key, SHA256: parts.Digest(content)}
		if !ok {
			input, content, ok = r.rememberFile(ctx, p, ref)
		}
		absence := absences[name]
		if absence == "" {
			absence = fmt.Sprintf("the key %q in the ConfigMap %q", ref.Key, name)
		}
		if ok {
			found.inputs, found.readingBytes = append(found.inputs, input), found.readingBytes+readingBytes(content)
		} else if !slices.Contains(found.missing, absence) {
			found.missing = append(found.missing, absence)
		}
	}
	if len(found.missing) > 0 {
		found.inputs = nil
	}
	found.id = runID(p.plan, found.inputs)
	return found
}

// readConfigMap returns an empty ConfigMap, and words for it, if it cannot be read.
func (r *reconciler) readConfigMap(ctx context.Context, namespace, name string) (configMap *corev1.ConfigMap, absence string) {
	configMap = &corev1.ConfigMap{}
	switch err := r.apiReader.Get(ctx, client.ObjectKey{Namespace: namespace, Name: name}, configMap); {
	case apierrors.IsNotFound(err):
		absence = fmt.Sprintf("the ConfigMap %q", name)
	case err != nil:
		absence = fmt.Sprintf("the ConfigMap %q (%v)", name, err)
	}
	return configMap, absence
}

// rememberFile lets a run go on without the source of a file that it has read.
func (r *reconciler) rememberFile(ctx context.Context, p *pass, ref v1alpha1.ConfigMapKey) (input v1alpha1.Input, content []byte, ok bool) {
	i := indexOfFile(p.status.Inputs, ref)
	if i < 0 {
		return input, nil, false
	}
	content, ok = r.readCopy(ctx, p.plan, p.status.Inputs[i])
	return p.status.Inputs[i], content, ok || p.memo.run != nil
}

// loadFiles reads the very files that the run is known by, from their source or else their copy.
func (j *job) loadFiles(ctx context.Context) (map[v1alpha1.ConfigMapKey][]byte, error) {
	data := map[v1alpha1.ConfigMapKey][]byte{}
	for _, input := range j.files.inputs {
		source, _ := j.readConfigMap(ctx, j.plan.Namespace, input.ConfigMap)
		content, ok := contentOf(source, input.Key)
		if ok && parts.Digest(content) == input.SHA256 {
			j.copies = append(j.copies, inputCopy{input, content})
		} else if content, ok = j.readCopy(ctx, j.plan, input); !ok {
			return nil, (&files{missing: []string{fmt.Sprintf("the key %q in the ConfigMap %q", input.Key, input.ConfigMap)}}).lack()
		}
		content, err := j.joinParts(ctx, input.ConfigMap, content)
		if err != nil {
			return nil, err
		}
		data[v1alpha1.ConfigMapKey{ConfigMap: input.ConfigMap, Key: input.Key}] = content
	}
	return data, nil
}

// readingBytes allows for a gzipped file or a workbook to unpack, and for its text to become rows.
func readingBytes(content []byte) int64 {
	const packing, parsing = 30, 8
	size := int64(len(content)) + parts.Bytes(content)*packing
	if bytes.HasPrefix(content, []byte("\x1f\x8b")) || bytes.HasPrefix(content, []byte("PK")) {
		size *= packing
	}
	return min(size, maxFileBytes) * parsing
}

func contentOf(configMap *corev1.ConfigMap, key string) (content []byte, ok bool) {
	if text, ok := configMap.Data[key]; ok {
		return []byte(text), true
	}
	content, ok = configMap.BinaryData[key]
	return content, ok
}
