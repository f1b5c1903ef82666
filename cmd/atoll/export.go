package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/internal/render/export"
)

func newExportCommand(source resultSource) *cobra.Command {
	cmd := source.command("export", "Write a result for a spreadsheet or a GIS",
		`Write a result for a spreadsheet or a GIS. The file's extension chooses the format:

  .xlsx     the sheets Summary, Trips, Visits and Unserved, then Skipped, Vehicles and Removed if there are any,
            and the cost to serve in Store costs and Order costs
  .csv      a row for each order of each visit, then one for each order that is left out
  .geojson  a line for each trip and empty run, and a point for each depot, place and stop`,
		" -o day.xlsx", " -o day.csv --decimal-comma", " -o stores.csv --costs stores")
	output := addOutputFile(cmd, ".xlsx", ".csv", ".geojson")
	var dialect export.CSVOptions
	cmd.Flags().BoolVar(&dialect.DecimalComma, "decimal-comma", false, "write CSV with decimal commas, and semicolons between cells")
	var costs string
	cmd.Flags().Func("costs", "write the cost to serve as CSV, for `stores` or orders, in place of the routes", func(text string) error {
		costs = text
		return checkChoice(text, []string{"stores", "orders"})
	})
	shapes := addShapeFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		extension, err := output.extension(cmd)
		if err != nil {
			return err
		}
		if dialect.DecimalComma && extension != ".csv" {
			return usageError(cmd, errors.New("--decimal-comma is for .csv files"))
		}
		if costs != "" && extension != ".csv" {
			return usageError(cmd, errors.New("--costs is for .csv files; a workbook has them anyway"))
		}
		if shapes.Any() && extension != ".geojson" {
			return usageError(cmd, errors.New("--osrm and --valhalla are for .geojson files"))
		}
		p, day, err := loadResult(cmd, source, args[0])
		if err == nil && extension == ".geojson" {
			err = shapes.draw(cmd, p, day)
		}
		if err != nil {
			return err
		}
		return writeOutput(cmd, output.path, day, func(w io.Writer) error {
			switch extension {
			case ".xlsx":
				return export.XLSX(w, day)
			case ".csv":
				if costs != "" {
					return export.CostsCSV(w, day, costs == "orders", dialect)
				}
				return export.CSV(w, day, dialect)
			default:
				return export.GeoJSON(w, day)
			}
		})
	}
	return cmd
}
