package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/save"
)

// outputFile is a required -o whose extension says what to write.
type outputFile struct {
	path       string
	force      bool
	extensions []string
}

func addOutputFile(cmd *cobra.Command, extensions ...string) *outputFile {
	file := &outputFile{extensions: extensions}
	cmd.Flags().StringVarP(&file.path, "output", "o", "", "write this `file`, whose name ends in "+either(extensions))
	addForce(cmd, &file.force)
	return file
}

func addForce(cmd *cobra.Command, force *bool) {
	cmd.Flags().BoolVar(force, "force", false, "replace the file even if it holds stores, orders or another plan")
}

// extension also checks that the file may be written.
func (f *outputFile) extension(cmd *cobra.Command) (string, error) {
	extension := strings.ToLower(filepath.Ext(f.path))
	if !slices.Contains(f.extensions, extension) {
		return "", usageError(cmd, fmt.Errorf("-o must name a file that ends in %s, such as day%s", either(f.extensions), f.extensions[0]))
	}
	return extension, save.Target{Path: f.path, Force: f.force}.Check()
}

// writeOutput writes the file, and says what it holds.
func writeOutput(cmd *cobra.Command, path string, day *result.Day, write func(io.Writer) error) error {
	if err := save.File(path, write); err != nil {
		return err
	}
	summary := text.Count(len(day.Trips), "trip")
	if len(day.Skipped) > 0 {
		summary += ", " + text.Count(len(day.Skipped), "optional order") + " skipped"
	}
	stores := map[int]bool{}
	for _, left := range day.ByStore().Unserved {
		stores[left.Stop] = true
	}
	if len(stores) > 0 {
		summary += ", and demand left unserved at " + text.Count(len(stores), "stop")
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s: %s.\n", load.FileName(path), summary)
	return nil
}

// printAs prints a value in the format of -o, or else its table.
func printAs[T any](cmd *cobra.Command, format string, value T, table func() string) error {
	if format != "table" {
		return save.Encode(cmd.OutOrStdout(), format, value)
	}
	_, err := io.WriteString(cmd.OutOrStdout(), table())
	return err
}
