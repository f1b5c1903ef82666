// Package benchmark reads the public vehicle routing benchmark files and writes their solutions.
// One unit of a file's distance becomes one kilometre, so a cost equals the published objective.
package benchmark

import (
	"errors"
	"regexp"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Instance is a benchmark file as a problem.
type Instance struct {
	// Name is empty if the file gives none.
	Name    string
	Problem *problem.Problem
	// Step is the problem's unit of quantity, in thousandths of the file's.
	Step int64
	// Coarse says that the default rounding spoils the distances between the file's coordinates.
	Coarse bool

	// prizes says that the published objective counts the prizes of the stops left out.
	prizes bool
	// fleet holds the type of each vehicle, if the file tells its vehicles apart.
	fleet []int
	// nodes holds the file's number, from 0, of each place; nil if the two are the same.
	nodes []int
}

var (
	vrplibSign  = regexp.MustCompile(`(?m)^[ \t]*(DIMENSION[ \t]*:|[A-Z_]+_SECTION[ \t\r:]*$)`)
	solomonSign = regexp.MustCompile(`(?m)^[\pZ\t]*CUST[\pZ\t]+NO\.`)
	sartoriSign = regexp.MustCompile(`(?m)^[ \t]*NODES[ \t\r]*$`)
	liLimSign   = regexp.MustCompile(`^\s*(\S+[ \t]+){2}\S+[ \t\r]*\n\s*0([ \t]+\S+){2}[ \t]+0([ \t]+\S+){3}([ \t]+0){2}[ \t\r]*\n\s*1([ \t]+\S+){8}[ \t\r]*\n`)
	dimacsSign  = regexp.MustCompile(`^\s*\d+\s+\d`)
)

// signLength is how much of a file is searched for the signs of its format.
const signLength = 16 << 10

func parserFor(text []byte) func([]line) (*model, error) {
	head := text[:min(len(text), signLength)]
	switch {
	case vrplibSign.Match(head):
		return parseVRPLIB
	case solomonSign.Match(head):
		return parseSolomon
	case sartoriSign.Match(head):
		return parseSartori
	case liLimSign.Match(head):
		return parseLiLim
	case dimacsSign.Match(head):
		return parseDIMACS
	}
	return nil
}

// Recognises reports whether UTF-8 text looks like a file for Parse.
func Recognises(text []byte) bool { return parserFor(text) != nil }

// Parse reads a VRPLIB, TSPLIB, Solomon, DIMACS split-delivery, Li and Lim, or Sartori and Buriol file in UTF-8.
func Parse(text []byte, rounding Rounding) (*Instance, error) {
	parse := parserFor(text)
	if parse == nil {
		return nil, errors.New("not a VRPLIB, Solomon, DIMACS split-delivery or pickup-and-delivery file")
	}
	m, err := parse(splitLines(string(text)))
	if err != nil {
		return nil, err
	}
	if rounding != Auto {
		m.rounding = rounding
	}
	instance, err := m.instance()
	if err == nil && rounding == Auto {
		instance.Coarse = m.isCoarse()
	}
	return instance, err
}
