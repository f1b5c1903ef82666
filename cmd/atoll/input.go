package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
)

// maxWarnings keeps warnings from hiding what follows them. Validate and import print them all.
const maxWarnings = 10

// open parses a file of plans under the flags. Their warnings go through show. The routes are
// the path of any that the command checks.
func (f *planFlags) open(cmd *cobra.Command, path string, show func(io.Writer, plan.Faults), routes ...string) (*load.Plans, error) {
	l, startFrom := f.loader, *cmp.Or(f.loader.StartFrom, new(""))
	if err := f.sources.Check(append(routes, path, startFrom)...); err != nil {
		return nil, usageError(cmd, err)
	}
	if l.Routes.IsSet() && strings.Join(routes, "")+startFrom == "" {
		return nil, usageError(cmd, load.ErrNoRoutesSheet)
	}
	l.Streams, l.Sources, l.Override = streams(cmd), f.sources.Sources, f.override
	l.Warn = func(warnings plan.Faults) { show(cmd.ErrOrStderr(), warnings) }
	l.Note = func(note string) { fmt.Fprintln(cmd.ErrOrStderr(), note) }
	return l.Open(path)
}

func streams(cmd *cobra.Command) load.Streams {
	return load.Streams{In: cmd.InOrStdin(), Out: cmd.Root().OutOrStdout()}
}

// warn prints the first few warnings.
func warn(w io.Writer, warnings plan.Faults) {
	warnAll(w, warnings[:min(len(warnings), maxWarnings)])
	if more := len(warnings) - maxWarnings; more > 0 {
		fmt.Fprintf(w, "warning: and %d more, which validate lists\n", more)
	}
}

func warnAll(w io.Writer, warnings plan.Faults) {
	for _, warning := range warnings {
		fmt.Fprintln(w, "warning:", warning)
	}
}
