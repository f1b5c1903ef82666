package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/load/parts"
)

// unpackedLegBytes is a packed leg's memory once it is read: two floats, and the bytes that they come from.
const unpackedLegBytes = 24

// joinParts returns the whole file that a key's content stands for. The parts are immutable and
// shared between plans, so a run keeps no copy of them.
func (j *job) joinParts(ctx context.Context, configMap string, content []byte) ([]byte, error) {
	file, err := parts.Join(content, func(name string) ([]byte, error) {
		part, absence := j.readConfigMap(ctx, j.plan.Namespace, name)
		data, ok := contentOf(part, parts.Key)
		if !ok {
			return nil, (&files{missing: []string{cmp.Or(absence, fmt.Sprintf("the key %q in the ConfigMap %q", parts.Key, name))}}).lack()
		}
		return data, nil
	})
	if errors.Is(err, parts.ErrDamaged) {
		return nil, invalidPlanError{fmt.Errorf("ConfigMap %q: %w; delete it and submit the plan again", configMap, err)}
	}
	if err != nil {
		return nil, err
	}
	// readingBytes could not know how many legs the parts hold.
	if need := inputs.PackedLegs(file) * unpackedLegBytes; need > j.granted.bytes {
		return nil, j.demandMore(need)
	}
	return file, nil
}

// demandMore asks for a turn with that much memory, unless the operator has not so much for one plan.
func (j *job) demandMore(bytes int64) error {
	return cmp.Or(j.checkMemory(bytes), error(demandError{demand{bytes: bytes, servers: j.granted.servers}}))
}

func (j *job) checkMemory(need int64) error {
	if need <= j.maxJobBytes() {
		return nil
	}
	return waitingError{cause{v1alpha1.ReasonCapped, fmt.Sprintf(
		"The plan needs about %d MiB of the operator's memory, which has %d MiB for one plan. Raise the operator's memory limit.",
		need>>20, j.maxJobBytes()>>20)}}
}
