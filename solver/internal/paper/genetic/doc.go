// Package genetic is the paper's genetic algorithm: routes by positions, quantities by an
// allocation rule, penalties for broken rules, and no local search.
package genetic
