package hybrid

import "flag"

var seedFactor = flag.Int("seeds", 1, "multiply the number of random plans in each property test")

func seeds(usual int) int { return usual * *seedFactor }
