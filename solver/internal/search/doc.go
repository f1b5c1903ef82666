// Package search improves one solution by simulated annealing over ruin-and-recreate moves: slack
// induction by string removals (Christiaens and Vanden Berghe, 2020), extended to split orders, mixed
// fleets and priorities. It asks package route what a trip may do and what it costs.
//
// A move is a transaction on a state. The journal saves each trip and order before its first change,
// so that a refused move is undone in the time that it took. An Annealer owns the state, and an
// inserter puts back what a ruin took out.
package search
