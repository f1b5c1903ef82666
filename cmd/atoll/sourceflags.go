package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/load/importer"
)

// sourceFlags are the flags that fill a load.Sources.
type sourceFlags struct {
	load.Sources
	// routes is nil for a command that reads none.
	routes *load.RoutesFormat
}

func (s *sourceFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&s.Stops, "stops", "", "take the stops from this CSV or xlsx `file`")
	flags.StringVar(&s.Orders, "orders", "", "take every demand from this CSV or xlsx `file` of stop ids and quantities")
	flags.StringVar(&s.Matrix, "matrix", "", "take distances and durations from this JSON `file`")
	flags.StringVar(&s.StopsSheet, "stops-sheet", "", "the `name` of the workbook's sheet with the stops")
	flags.StringVar(&s.OrdersSheet, "orders-sheet", "", "the `name` of the workbook's sheet with the orders")
	flags.Func("column", "read a column as a field, as in `FIELD=HEADER`; may be repeated", s.addColumn)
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
	flags.Func("date", "the `day` of the plan, as YYYY-MM-DD; it picks the orders of a list that holds several days", s.setDate)
	addServerFlags(cmd, &s.Servers, "fetch road distances and times")
	addCacheFlags(cmd, &s.Servers.Cache)
}

func (s *sourceFlags) addColumn(text string) error {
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
