// Command samples prints a synthetic retail day as a RoutingPlan. The same flags give the same day.
//
//	go run ./hack/samples > examples/retail-302.yaml
//	go run ./hack/samples -stores 3020 > retail-3020.yaml
//	go run ./hack/samples -working-day -stores 60 > examples/working-day.yaml
package main

import (
	"flag"
	"fmt"
	"log"
	"os"

	"github.com/atoll-routing/atoll/solver/problem"
)

func main() {
	log.SetFlags(0)
	stores := flag.Int("stores", 302, "number of stores")
	seed := flag.Uint64("seed", 1, "seed of the random numbers")
	working := flag.Bool("working-day", false, "add listed trucks, docks, rests, traffic, returns and categories")
	flag.Parse()
	write, most := day, problem.MaxStops
	if *working {
		write, most = workingDay, problem.MaxStops/3 // A store has up to three orders.
	}
	if *stores < 1 || *stores > most || flag.NArg() > 0 {
		log.Fatalf("usage: samples [-working-day] [-stores 1..%d] [-seed N]", most)
	}
	if _, err := fmt.Fprint(os.Stdout, write(*stores, *seed)); err != nil {
		log.Fatal(err)
	}
}
