package main

import (
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/load/importer"
)

// sourceFlags are the flags that fill a load.Sources.
type sourceFlags struct {
	load.Sources
	// routes is nil for a command that reads none.
	routes     *load.RoutesFormat
	onlyEvents bool
}

func (s *sourceFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&s.Stops, "stops", "", "take the stops from this CSV or xlsx `file`")
	flags.StringVar(&s.Orders, "orders", "", "take every demand from this CSV or xlsx `file` of stop ids and quantities")
	flags.StringVar(&s.Matrix, "matrix", "", "take distances and durations from this JSON `file`")
	flags.StringVar(&s.StopsSheet, "stops-sheet", "", "the `name` of the workbook's sheet with the stops")
	flags.StringVar(&s.OrdersSheet, "orders-sheet", "", "the `name` of the workbook's sheet with the orders")
	flags.StringVar(&s.Vehicles.Path, "vehicles", "", "take the vehicles from this CSV or xlsx `file` of plates, types, drivers and hours")
	flags.StringVar(&s.Vehicles.Sheet, "vehicles-sheet", "", "the `name` of the workbook's sheet with the vehicles")
	flags.Func("date", "the `day` of the plan, as YYYY-MM-DD; it picks the orders of a list that holds several days", s.setDate)
	s.addEvents(cmd, "FIELD=HEADER`, vehicles.FIELD=HEADER or events.FIELD=HEADER")
	addServerFlags(cmd, &s.Servers, "fetch road distances and times")
	addCacheFlags(cmd, &s.Servers.Cache)
}

// addEventFlags is for a command that reads no sheet but the events.
func addEventFlags(cmd *cobra.Command) *sourceFlags {
	s := &sourceFlags{onlyEvents: true}
	s.addEvents(cmd, "events.FIELD=HEADER`")
	return s
}

// readEvents returns none if there is no --events.
func (s *sourceFlags) readEvents(cmd *cobra.Command, spec v1alpha1.ProblemSpec) ([]v1alpha1.Event, error) {
	events, warnings, err := s.ReadEvents(streams(cmd), spec)
	warnAll(cmd.ErrOrStderr(), warnings)
	return events, err
}

// addEvents adds the flags of the events, and those that say how any sheet is written.
func (s *sourceFlags) addEvents(cmd *cobra.Command, mappings string) {
	flags := cmd.Flags()
	flags.StringVar(&s.Events.Path, "events", "", "add what has happened so far from this CSV or xlsx `file`")
	flags.StringVar(&s.Events.Sheet, "events-sheet", "", "the `name` of the workbook's sheet with the events")
	flags.Func("column", "read a column as a field, as in `"+mappings+"; may be repeated", s.addColumn)
	marks := []string{"point", "comma"}
	flags.Func("decimal", "the decimal `mark` of a number such as 1.234: point or comma", func(text string) error {
		s.Decimal = text
		return checkChoice(text, marks)
	})
	complete(cmd, "decimal", marks)
	flags.Func("times", "the `notation` of a time such as 830: clock, hhmm or minutes from midnight", func(text string) error {
		s.Times = text
		return checkChoice(text, importer.Times)
	})
	complete(cmd, "times", importer.Times)
}

func (s *sourceFlags) addColumn(text string) error {
	if s.onlyEvents {
		text = "events." + strings.TrimPrefix(text, "events.")
	}
	if found, err := s.AddListingColumn(text); found {
		return err
	}
	if s.routes != nil {
		return s.routes.AddColumn(&s.Sources, text)
	}
	column, err := importer.ParseColumn(text)
	s.Columns = append(s.Columns, column)
	return err
}

func (s *sourceFlags) setDate(text string) error {
	if _, err := time.Parse(time.DateOnly, text); err != nil {
		return errors.New("must be a date such as 2026-03-16")
	}
	s.Date = text
	return nil
}
