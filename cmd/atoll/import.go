package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/save"
)

// The sizes of a plan, as JSON, that a cluster takes by kubectl's own apply and at all.
const (
	maxAppliedBytes = 256 << 10
	maxObjectBytes  = 1536 << 10
)

func newImportCommand() *cobra.Command {
	var flags planFlags
	var base, name string
	cmd := &cobra.Command{
		Use:   "import --stops FILE [--orders FILE] [--vehicles FILE] --base PLAN",
		Short: "Make a plan from a store list and the day's orders",
		Long: `Make a plan from a store list and the day's orders, and print it for kubectl apply or Git.

The files are CSV or xlsx. Columns are found by their headers: id, name, lat, lon, demand, pickup,
open, close, service, vehicleTypes, zone, maxVisits, priority, skipCost, minDelivery, servicePerUnit,
site, docks, category, readyAt, whole, address, phone, notes, references, date, status and unit, or
common English, Portuguese and Spanish words for them. A weight, a volume or another load is read if
the fleet has limits for it. A higher priority is served first; if 1 is the highest in your sheet,
say --column rank=HEADER.

The orders need a store's id and a demand. A line with an order number, a category, a window or a
ready time is an order of its own, and other lines of one store add up. One sheet with a row for
each order and its coordinates needs only --stops. The base is a RoutingPlan with the depots and
the fleet, such as the one that init writes. The plan keeps the warnings, for its report.

An order with another store as its origin is a transfer, and so are a pickup and a delivery with one
order number. --vehicles lists the trucks by plate, type, driver, hours, start, end and status.`,
		Example: `  atoll import --stops stores.xlsx --orders today.csv --base fleet.yaml --name 2026-12-21 > day.yaml
  atoll import --stops stores.csv --column demand=Cases --base fleet.yaml | kubectl apply -f -`,
		Args: arguments(),
	}
	cmd.Flags().StringVar(&base, "base", "", "the `plan` with the depots, the fleet and the search")
	cmd.Flags().StringVar(&name, "name", "", "the `name` of the new plan (default: the base's)")
	flags.sources.add(cmd)
	format := outputFlag(cmd, "yaml", "json")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		switch {
		case base == "":
			return usageError(cmd, errors.New("--base is missing; init writes one to start from"))
		case !flags.sources.Any():
			return usageError(cmd, errors.New("--stops is missing"))
		}
		file, err := flags.open(cmd, base, warnAll)
		if err != nil {
			return err
		}
		if len(file.Drafts) > 1 {
			return fmt.Errorf("%s holds %d plans, but a base is one", load.FileName(base), len(file.Drafts))
		}
		doc := file.Drafts[0].Document
		doc.ObjectMeta = freshMetadata(doc.ObjectMeta, name)
		if err := file.Fill(cmd.Context(), load.ReadFlagged); err != nil {
			return err
		}
		file.Drafts[0].KeepWarnings()
		// YAML takes minutes and gigabytes for a large matrix, and whatever reads YAML reads JSON.
		if hasLargeMatrix(&doc.Spec.ProblemSpec) && (*format == "json" || !cmd.Flags().Changed("output")) {
			*format = save.CompactJSON
		}
		if err := save.Encode(cmd.OutOrStdout(), *format, doc); err != nil {
			return fmt.Errorf("writing the plan: %w", err)
		}
		return summarizeImport(cmd.ErrOrStderr(), doc)
	}
	return cmd
}

// freshMetadata drops what a cluster has added to a base that was fetched from it.
func freshMetadata(base metav1.ObjectMeta, name string) metav1.ObjectMeta {
	fresh := metav1.ObjectMeta{Name: name, Namespace: base.Namespace, Labels: base.Labels, Annotations: base.Annotations}
	if name == "" {
		fresh.Name, fresh.GenerateName = base.Name, base.GenerateName
	}
	delete(fresh.Annotations, corev1.LastAppliedConfigAnnotation)
	return fresh
}

// summarizeImport gives the totals by which to check the plan against the spreadsheet.
func summarizeImport(w io.Writer, doc *v1alpha1.RoutingPlan) error {
	var visited, orders int
	var demand, pickup float64
	loads := map[string]float64{}
	for _, stop := range doc.Spec.Stops {
		before := demand
		for _, order := range append([]v1alpha1.Order{{Demand: stop.Demand, Pickup: stop.Pickup, Loads: stop.Loads}}, stop.Orders...) {
			demand, pickup = demand+order.Demand, pickup+order.Pickup
			for name, load := range order.Loads {
				loads[name] += load
			}
		}
		if orders += len(stop.Orders); demand > before {
			visited++
		}
	}
	sums := []string{text.Quantity(demand)}
	if pickup > 0 {
		sums = append(sums, "the pickups to "+text.Quantity(pickup))
	}
	for _, name := range slices.Sorted(maps.Keys(loads)) {
		sums = append(sums, text.Printable(name)+" to "+text.Quantity(loads[name]))
	}
	counts := fmt.Sprintf("%s, %d with a delivery", text.Count(len(doc.Spec.Stops), "stop"), visited)
	if orders > 0 {
		counts += ", listing " + text.Count(orders, "order")
	}
	fmt.Fprintf(w, "Imported %s; the demand adds up to %s.\n", counts, strings.Join(sums, ", "))
	if count := len(doc.Spec.Vehicles); count > 0 {
		fmt.Fprintf(w, "The plan lists %s.\n", text.Count(count, "vehicle"))
	}
	text, err := json.Marshal(doc)
	switch size := len(text); {
	case size > maxObjectBytes:
		fmt.Fprintf(w, "At %d KiB, the plan is too large for kubectl apply; kubectl atoll submit takes it.\n", size>>10)
	case size > maxAppliedBytes:
		fmt.Fprintf(w, "warning: at %d KiB, the plan needs kubectl apply --server-side\n", size>>10)
	}
	return err
}
