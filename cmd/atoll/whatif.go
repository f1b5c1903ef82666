package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/save"
	"github.com/atoll-routing/atoll/internal/whatif"
)

const whatIfHelp = `Compare days under named changes, by cost, trucks, hours, km and what is left unserved.

Every variant starts from the same routes, and gets the same search for each of several seeds: the
plan's limits, or else 10s. A change that is within the noise between the seeds is marked ~.
Several days are totalled. With no variants, a day that has routes is taken as it stands.

A change is PATH=VALUE, or +=, -= or *= for a number, a time or a duration. A list in a path means
all its items, unless [ID] names one. The value null removes a field or an item.`

// newWhatIfCommand takes files, or in the plugin the names of plans.
func newWhatIfCommand(source *clusterSource) *cobra.Command {
	var flags planFlags
	study := whatif.Study{Seeds: whatif.DefaultSeeds, AtOnce: 1, Compile: plan.Compile}
	cmd := &cobra.Command{
		Use:   "whatif PLAN...",
		Short: "Compare a day or a week under named changes",
		Long:  whatIfHelp,
		Example: examplesOf("atoll whatif", []string{
			" day.json --if 'two fewer: vehicleTypes[truck].vehicles-=2' --if 'wider: stops.windows.end+=1h'",
			" day.json --sweep truck=8..14 --plot trucks.svg", " mon.json tue.json wed.json",
		}),
		Args: func(cmd *cobra.Command, args []string) error { return arguments("PLAN")(cmd, args[:min(len(args), 1)]) },
	}
	read := flags.readDays
	if source == nil {
		flags.addInput(cmd)
		cmd.Flags().Func("start-from", "start every search from the routes in this `file` (default: the plan's own, or those of a first search)", func(path string) error {
			flags.loader.StartFrom = &path
			return nil
		})
	} else {
		cmd.Use, cmd.Long = "whatif NAME...", whatIfHelp+"\n\nNAME is a RoutingPlan on the cluster. The searches run side by side, as plans that are deleted afterwards."
		cmd.Example = "  kubectl atoll whatif retail-302 --sweep truck=8..14 --plot trucks.svg"
		cmd.Flags().IntVar(&study.AtOnce, "at-once", 8, "run at most `N` searches side by side")
		read = func(cmd *cobra.Command, names []string, study *whatif.Study) error {
			return source.readDays(cmd, names, study, &flags)
		}
	}
	flags.addSearch(cmd)
	cobra.CheckErr(errors.Join(cmd.Flags().MarkHidden("stall-limit"), cmd.Flags().MarkHidden("gap-percent")))
	addVariants(cmd, &study)
	plot := cmd.Flags().String("plot", "", "draw the table in this .svg `file`")
	format := outputFlag(cmd, "table", "json", "yaml")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *plot != "" && !strings.EqualFold(filepath.Ext(*plot), ".svg") {
			return usageError(cmd, errors.New("--plot must name a file that ends in .svg"))
		}
		if flags.search.StallLimit != nil || flags.search.GapPercent != nil {
			return usageError(cmd, errors.New("--stall-limit and --gap-percent would give the variants different efforts; use --time-limit or --max-iterations"))
		}
		ctx, stop := interruptible(cmd.Context())
		defer stop()
		cmd.SetContext(ctx)
		if err := read(cmd, args, &study); err != nil {
			return err
		}
		study.OnStart = func(job whatif.Job, number, of int) {
			fmt.Fprintln(cmd.ErrOrStderr(), text.Printable(fmt.Sprintf("Searching %s, %s (%d of %d)", job.Name, job.Variant, number, of)))
		}
		table, err := study.Run(ctx)
		if err != nil {
			return err
		}
		if err := printAs(cmd, *format, table, table.Text); err != nil || *plot == "" {
			return err
		}
		return save.Bytes(*plot, []byte(table.SVG()))
	}
	return cmd
}

func addVariants(cmd *cobra.Command, study *whatif.Study) {
	cmd.Flags().Func("if", "add the variant `'NAME: CHANGE; CHANGE'`; may be repeated", func(text string) error {
		variant, err := whatif.ParseVariant(text)
		study.Variants = append(study.Variants, variant)
		return err
	})
	cmd.Flags().Func("sweep", "add a variant for each number of a type's trucks in `TYPE=FROM..TO[/STEP]`", func(text string) error {
		variants, err := whatif.ParseSweep(text)
		study.Variants = append(study.Variants, variants...)
		return err
	})
	cmd.Flags().Func("seeds", "search each variant `N` times (default 3)", func(text string) error {
		n, err := wholeNumber(text, 1, whatif.MaxSeeds)
		study.Seeds = int(n)
		return err
	})
}

// readDays adds the plans of some files. One whose name is taken is called by its file.
func (f *planFlags) readDays(cmd *cobra.Command, paths []string, study *whatif.Study) error {
	for _, path := range paths {
		file, err := f.open(cmd, path, warn)
		if err != nil {
			return err
		}
		days, err := file.Compile(cmd.Context())
		if err != nil {
			return err
		}
		for _, in := range days {
			if in.Benchmark != nil {
				return errors.New(load.FileName(path) + " is a benchmark file, which has no fields to change")
			}
			name := in.Document.Name
			if name == "" || slices.ContainsFunc(study.Days, func(day whatif.Day) bool { return day.Name == name }) {
				name = strings.TrimSpace(name + " " + cmp.Or(in.Document.Spec.Date, load.FileName(path)))
			}
			study.Days = append(study.Days, whatif.Day{Name: name, Spec: &in.Document.Spec, Start: in.Previous()})
		}
	}
	return nil
}

// readDays waits for the plans to finish, and has the cluster solve their variants.
func (s *clusterSource) readDays(cmd *cobra.Command, names []string, study *whatif.Study, flags *planFlags) error {
	client, _, err := s.connect(cmd)
	if err != nil {
		return err
	}
	plans := map[string]*v1alpha1.RoutingPlan{}
	for _, argument := range names {
		name, err := planName(argument)
		if err == nil {
			plans[name], err = client.Finished(cmd.Context(), name)
		}
		if err != nil {
			return err
		}
		spec := &plans[name].Spec
		spec.Search = cmp.Or(spec.Search, &v1alpha1.Search{})
		if flags.override(spec.Search); flags.loader.Islands > 0 {
			spec.Islands = new(int32(flags.loader.Islands))
		}
		study.Days = append(study.Days, whatif.Day{Name: name, Spec: spec, Start: plans[name].Status.Result})
	}
	// Only the operator may have the roads.
	study.Compile = nil
	study.Solve = func(ctx context.Context, job whatif.Job) (*v1alpha1.Result, error) {
		return client.SolveVariant(ctx, plans[job.Name], *job.Spec)
	}
	return nil
}
