package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/internal/render/html"
)

func newReportCommand(source resultSource) *cobra.Command {
	cmd := source.command("report", "Write a result as a web page, with a map and driver sheets",
		`Write a result as one web page that works offline: totals, a map, a timeline for each truck, dock
use, split and unserved stores, a sheet to print for each driver and a loading list for each trip.
A link such as day.html#truck-07 opens one truck's day, laid out for a phone. After a re-plan,
the page and the sheets say what has changed.`,
		" -o day.html", " -o truck-07.html --vehicle truck-07 --lang pt",
		" -o day.html --tiles 'https://tiles.example.com/{z}/{x}/{y}.png'")
	output := addOutputFile(cmd, ".html", ".htm")
	tiles := cmd.Flags().String("tiles", "", "draw streets from the tile server at this `URL`, with {z}, {x} and {y} in it")
	credit := cmd.Flags().String("tiles-credit", "", "`text` that the tile server's licence asks to show on the map")
	shapes := addShapeFlags(cmd)
	language := cmd.Flags().String("lang", "en", "`language` of the page: en or pt")
	vehicle := cmd.Flags().String("vehicle", "", "write only the day of the vehicle or trip of this `name`, with no prices, to send to its driver")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		_, err := output.extension(cmd)
		if err != nil {
			return err
		}
		options := html.Options{Driver: cmd.Flags().Changed("vehicle")}
		if options.Language, err = html.NewLanguage(*language); err != nil {
			return usageError(cmd, fmt.Errorf("--lang %w, but is %.40q", err, *language))
		}
		if *tiles != "" {
			if options.Tiles, err = html.NewTiles(*tiles, *credit); err != nil {
				return usageError(cmd, fmt.Errorf("--tiles %w", err))
			}
		} else if *credit != "" {
			return usageError(cmd, errors.New("--tiles-credit needs --tiles"))
		}
		p, day, err := loadResult(cmd, source, args[0])
		if err != nil {
			return err
		}
		if err := shapes.draw(cmd, p, day); err != nil {
			return err
		}
		if options.Driver {
			if day, err = html.DriverDay(day, *vehicle); err != nil {
				return usageError(cmd, fmt.Errorf("--vehicle %w", err))
			}
		}
		return writeOutput(cmd, output.path, day, func(w io.Writer) error { return html.Write(w, day, options) })
	}
	return cmd
}
