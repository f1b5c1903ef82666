// Package savings holds the paper's two constructive methods: Clarke and Wright's savings, adapted
// to full loads, freight tariffs and a mixed fleet, and Meta-RaPS, which repeats it with chance.
package savings
