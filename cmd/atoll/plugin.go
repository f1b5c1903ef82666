package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
)

// kubectl runs these programs for `kubectl atoll`, and to complete its arguments.
const (
	pluginProgram     = "kubectl-"
	completionProgram = "kubectl_complete-"
)

func isPlugin(program string) bool {
	name := filepath.Base(program)
	return strings.HasPrefix(name, pluginProgram) || strings.HasPrefix(name, completionProgram)
}

// programArguments returns the arguments that a command line stands for.
func programArguments(commandLine []string) []string {
	if strings.HasPrefix(filepath.Base(commandLine[0]), completionProgram) {
		return append([]string{cobra.ShellCompRequestCmd}, commandLine[1:]...)
	}
	return commandLine[1:]
}

// addResultCommands adds the commands that take a file, or in the plugin the name of a plan.
func addResultCommands(root *cobra.Command, program string) {
	if !isPlugin(program) {
		root.AddCommand(newResultCommands(&fileSource{})...)
		root.AddCommand(newDiffCommand(nil), newWhatIfCommand(nil))
		return
	}
	root.Annotations = map[string]string{cobra.CommandDisplayNameAnnotation: "kubectl atoll"}
	// kubectl's own script completes its plugins, through completionProgram.
	root.CompletionOptions.DisableDefaultCmd = true
	source := newClusterSource(root)
	root.AddCommand(newSubmitCommand(source), newReplanCommand(source), newWatchCommand(source), newRevisionsCommand(source), newDiffCommand(source))
	root.AddCommand(append(newResultCommands(source), newWhatIfCommand(source))...)
}
