package main

import (
	"io"
	"net/http"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/save"
)

// jsonOutput is standard output under -o json.
type jsonOutput struct {
	io.Writer
	used bool
}

func (o *jsonOutput) Write(data []byte) (int, error) {
	o.used = true
	return o.Writer.Write(data)
}

// printProblem gives a program that waits for JSON, and has had none, an error in the form of the board's API.
func printProblem(cmd *cobra.Command, err error) {
	if out, wantsJSON := cmd.OutOrStdout().(*jsonOutput); wantsJSON && !out.used {
		_ = save.Encode(out, "json", board.Problem(err, http.StatusBadRequest)) // Standard error has it too.
	}
}
