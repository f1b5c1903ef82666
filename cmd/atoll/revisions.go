package main

import (
	"cmp"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/text"
)

func newRevisionsCommand(source *clusterSource) *cobra.Command {
	cmd := source.command("revisions", "List the results that a plan has had",
		`List the results of a plan's finished runs, oldest first. The commands routes, report, export and
diff take one of them as NAME@NUMBER.`, "")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		client, name, err := source.open(cmd, args[0])
		if err != nil {
			return err
		}
		revisions, err := client.Revisions(cmd.Context(), name)
		if err != nil {
			return err
		}
		if len(revisions) == 0 {
			_, err = fmt.Fprintf(cmd.ErrOrStderr(), "Plan %q keeps no revision yet.\n", name)
		} else {
			_, err = fmt.Fprint(cmd.OutOrStdout(), revisionTable(name, revisions))
		}
		return err
	}
	return cmd
}

func revisionTable(name string, revisions []v1alpha1.Revision) string {
	table := text.Table{Columns: []text.Column{
		{Title: "REVISION"}, {Title: "FINISHED"}, {Title: "DATE"}, {Title: "NOW"},
		{Title: "COST", Right: true}, {Title: "TRIPS", Right: true}, {Title: "UNSERVED", Right: true},
	}}
	for _, r := range revisions {
		table.Add(fmt.Sprint(name, "@", r.Number), r.CompletionTime.Format(time.RFC3339), cmp.Or(r.Date, "-"), cmp.Or(string(r.Now), "-"),
			fmt.Sprintf("%.2f", r.Cost), fmt.Sprint(r.Trips), text.Quantity(r.UnservedQuantity))
	}
	return table.String()
}
