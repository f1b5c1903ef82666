// Command atoll plans a day of deliveries in one process, with no cluster.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"
)

// exitStatus is an error that ends the program with that status, and prints nothing more.
type exitStatus int //nolint:errname // Not every such status is a failure.

//nolint:errname // Statuses are named as such.
const (
	exitFailure  exitStatus = 1
	exitUnserved exitStatus = 3
)

func (s exitStatus) Error() string { return "exit status " + strconv.Itoa(int(s)) }

func main() {
	root := newRootCommand(os.Args[0])
	root.SetArgs(programArguments(os.Args))
	os.Exit(execute(context.Background(), root))
}

// execute runs a command, reports its error, and returns the exit status.
func execute(ctx context.Context, root *cobra.Command) int {
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if status, quiet := errors.AsType[exitStatus](err); quiet {
		return int(status)
	}
	fmt.Fprintln(root.ErrOrStderr(), "error:", err)
	printProblem(cmd, err)
	return int(exitFailure)
}

// interruptible returns a context that the first Ctrl-C cancels. A second one ends the program.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
