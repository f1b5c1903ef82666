package importer_test

import (
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
)

func TestPreviewsUnknownHeadersAboveDecimalCommas(t *testing.T) {
	file := &importer.File{Name: "orders.csv", Data: []byte("Quem;Tralha\n1;4\n2;5,5\n")}
	previews := importer.Import(&v1alpha1.ProblemSpec{}, nil, file, 1<<20).Previews()
	if len(previews) != 1 || previews[0].HeaderRow != 1 || len(previews[0].Columns) != 2 || previews[0].Columns[1].Header != "Tralha" {
		t.Errorf("got %+v, want the two headers of row 1", previews)
	}
}
