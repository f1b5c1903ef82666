package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// version is set by release builds.
var version = "dev"

func newRootCommand(program string) *cobra.Command {
	root := &cobra.Command{
		Use:           "atoll",
		Short:         "Plan a day of truck deliveries",
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(newInitCommand(), newImportCommand(), newSolveCommand(), newValidateCommand(), newVersionCommand())
	root.AddCommand(newCompareCommand(), newVerifyCommand(), newRemedyCommand(), newServeCommand())
	addResultCommands(root, program)
	return root
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath())
}

// arguments accepts one argument for each name.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageError(cmd, fmt.Errorf("%s is missing", names[len(args)]))
		case len(args) > len(names):
			return usageError(cmd, fmt.Errorf("unexpected argument %q", args[len(names)]))
		}
		return nil
	}
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "atoll %s (%s, %s, %s/%s)\n",
				version, v1alpha1.GroupVersion, runtime.Version(), runtime.GOOS, runtime.GOARCH)
			return err
		},
	}
}
