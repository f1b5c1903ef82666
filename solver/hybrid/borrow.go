package hybrid

// A full route can still take an order if it shares a stop with a route that has room: that one
// delivers more of the shared order, and the full one less. Such hand-overs cost nothing and chain.

const noLoan = -1

// loan is room that a route can gain by handing over some of a shared order.
type loan struct {
	route int32
	// stop is the shared order.
	stop int32
	chain
	amount int64
}

// chain is where a loan's room comes from. It is a struct of its own for the reason given at shape.
type chain struct {
	// lender indexes the loan of the route that takes more of the shared order.
	lender int32
	// source is the route that starts the chain. It has room of its own, and no lender.
	source int32
	depth  int32
}

// findLoans follows shared orders outwards from the touched routes with room.
func (e *engine) findLoans() {
	e.loans = e.loans[:0]
	for _, id := range e.journal.touched {
		if r := &e.routes[id]; r.kind != noKind && r.load < e.kinds[r.kind].capacity {
			e.loans = append(e.loans, loan{route: id, chain: chain{lender: noLoan, source: id}, amount: e.kinds[r.kind].capacity - r.load})
		}
	}
	for i := 0; i < len(e.loans) && len(e.loans) < mostLoans && e.loans[i].depth < longestChain; i++ {
		l := e.loans[i]
		r := &e.routes[l.route]
		for _, v := range r.visits[:r.stops()] {
			if e.orders[v.node].visits < 2 || v.node == e.request.stop || v.node == l.stop {
				continue
			}
			if e.orders[v.node].queued == e.moves {
				for _, id := range e.journal.touched {
					e.lend(i, v.node, id)
				}
			}
			ids := e.routesOf[v.node]
			for _, id := range ids[max(len(ids)-routesPerNeighbour, 0):] {
				if e.orders[v.node].queued != e.moves || e.routes[id].touched != e.moves {
					e.lend(i, v.node, id)
				}
			}
		}
	}
}

// lend extends a chain to a route, if that route visits the stop and is not on the chain yet.
func (e *engine) lend(lender int, stop, id int32) {
	r, from := &e.routes[id], &e.loans[lender]
	at := r.find(stop)
	if at < 0 {
		return
	}
	for l := int32(lender); l >= 0; l = e.loans[l].lender {
		if e.loans[l].route == id {
			return
		}
	}
	amount := min(from.amount, r.visits[at].quantity)
	if e.sized {
		if amount = e.sizeLoan(from, r.visits[at]); amount <= 0 {
			return
		}
	}
	if r.lent != e.request.stamp || amount > e.loans[r.loan].amount {
		r.lent, r.loan = e.request.stamp, int32(len(e.loans))
	}
	longer := chain{lender: int32(lender), source: from.source, depth: from.depth + 1}
	e.loans = append(e.loans, loan{route: id, stop: stop, chain: longer, amount: amount})
}

// sizeLoan returns how much of a visit can be handed to a lender in a sized plan.
func (e *engine) sizeLoan(lender *loan, v visit) int64 {
	amount := min(lender.amount, e.mayHandOver(v))
	if e.measures == 0 && !e.unloads {
		return amount
	}
	// Further down a chain, each hand-over would change the weights and times of the one before.
	if lender.depth > 0 {
		return 0
	}
	r := &e.routes[lender.route]
	k, load := &e.kinds[r.kind], e.weigh(r)
	if amount = min(amount, e.roomByWeight(k, &load, v.node)); amount > 0 && e.unloads {
		amount, _ = e.topUpInTime(r, k, r.find(v.node), amount)
	}
	return amount
}

// mayHandOver keeps a visit from falling below its minimum.
func (m *Model) mayHandOver(v visit) int64 {
	if m.sized && m.terms[v.node].least > 1 {
		return v.quantity - m.terms[v.node].least
	}
	return v.quantity
}

// mayBorrow returns what a chain can still lend, after the offers taken since it was found.
func (e *engine) mayBorrow(l *loan) int64 {
	amount := l.amount
	for ; l.lender >= 0; l = &e.loans[l.lender] {
		at := e.routes[l.route].find(l.stop)
		if at < 0 || e.routes[e.loans[l.lender].route].find(l.stop) < 0 {
			return 0
		}
		amount = min(amount, e.mayHandOver(e.routes[l.route].visits[at]))
	}
	source := &e.routes[l.route]
	return min(amount, e.kinds[source.kind].capacity-source.load)
}

// borrow hands a quantity down a chain. A visit left with nothing is dropped.
func (e *engine) borrow(l *loan, quantity int64) {
	for ; l.lender >= 0; l = &e.loans[l.lender] {
		giver, taker := e.touch(l.route), e.touch(e.loans[l.lender].route)
		at := giver.find(l.stop)
		e.resize(taker, taker.find(l.stop), quantity)
		e.resize(giver, at, -quantity)
		if giver.visits[at].quantity > 0 {
			e.book(l.route, giver.kind)
			continue
		}
		e.remove(giver, at, at+1)
		e.settle(l.route, giver.kind)
		e.shifted = true
	}
	e.book(l.route, e.routes[l.route].kind)
}
