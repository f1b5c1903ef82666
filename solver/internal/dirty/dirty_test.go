package dirty_test

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/dirty"
)

func TestAListHoldsEachIDOnceAndTakesSomeBack(t *testing.T) {
	var list dirty.List
	for _, id := range []int32{7, 2, 7, 0, 3, 2} {
		list.Add(id)
	}
	if !slices.Equal(list.IDs(), []int32{7, 2, 0, 3}) {
		t.Fatalf("the list holds %v", list.IDs())
	}
	for _, id := range list.Take() {
		if id%2 == 0 {
			list.Add(id)
		}
	}
	if !slices.Equal(list.IDs(), []int32{2, 0}) {
		t.Errorf("the even ones are %v", list.IDs())
	}
}
