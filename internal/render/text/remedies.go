package text

import (
	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// remedies lists those that some unserved orders have, if any does.
func remedies(list []v1alpha1.Unserved, spec index) []string {
	var mended []v1alpha1.Unserved
	for _, u := range list {
		if u.Remedy != nil {
			u.Message = u.Remedy.Message
			mended = append(mended, u)
		}
	}
	if len(mended) == 0 {
		return nil
	}
	return []string{leftTable("REMEDY FOR", mended, spec, nil, func(v1alpha1.Unserved, v1alpha1.Order) []string { return nil })}
}
