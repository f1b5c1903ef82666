package dirty

import (
	"slices"
	"testing"
)

func TestAListHoldsEachIDOnceAndTakesSomeBack(t *testing.T) {
	var list List[int32]
	for _, id := range []int32{7, 2, 7, 0, 3, 2} {
		list.Add(id)
	}
	if !slices.Equal(list.ids, []int32{7, 2, 0, 3}) {
		t.Fatalf("the list holds %v", list.ids)
	}
	for _, id := range list.Take() {
		if id%2 == 0 {
			list.Add(id)
		}
	}
	if !slices.Equal(list.ids, []int32{2, 0}) {
		t.Errorf("the even ones are %v", list.ids)
	}
}
