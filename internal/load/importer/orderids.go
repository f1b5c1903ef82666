package importer

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// orderIDs names the orders. Each lays claim to its number, and to a long id that is made of its own
// line alone, and gets the first that nothing else claims. Sorting changes no claim, and deleting a
// line adds none, so neither can pass an id on to other goods.
type orderIDs struct {
	// claims holds who claims each id, or nobody if several do.
	claims map[string]claimant
	stores map[string]*account
	// byNumber is set if the stores are known by the numbers of their orders.
	byNumber bool
}

type claimant struct {
	store *account
	terms
}

func newOrderIDs(b *ledger) *orderIDs {
	ids := &orderIDs{claims: map[string]claimant{}, stores: map[string]*account{}, byNumber: b.idSource == fieldReferences}
	claim := func(id string, c claimant) {
		if other, taken := ids.claims[id]; taken && other != c {
			c = claimant{}
		}
		ids.claims[id] = c
	}
	for _, a := range b.accounts {
		ids.stores[a.stop.ID] = a
		for _, e := range a.entries {
			c := claimant{a, e.terms}
			if claim(ids.long(c), c); e.number != "" && !e.second {
				claim(e.number, c)
			}
		}
	}
	return ids
}

func (ids *orderIDs) long(c claimant) string {
	parts := []string{c.number, c.store.stop.ID, strings.Join(words(c.category), "-"), c.when}
	if ids.byNumber {
		parts[0] = ""
	}
	if c.ready != "" {
		parts = append(parts, "ready", strings.ReplaceAll(string(c.ready), ":", ""))
	}
	if c.from != "" {
		parts = append(parts, "from", c.from)
	}
	parts = slices.Concat(parts, c.depots.names(), c.plates.names(), words(c.group))
	if c.whole {
		parts = append(parts, "whole")
	}
	if c.collects {
		parts = append(parts, "pickup")
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "-")
}

func (ids *orderIDs) of(a *account, t terms) string {
	c := claimant{a, t}
	long := ids.long(c)
	for _, id := range []string{t.number, long} {
		// A store's id is kept for its plain order, whether it has one today or not.
		store, isStore := ids.stores[id]
		if ids.claims[id] == c && cut(id, maxLabel) == id && (!isStore || store == a && (t.number == "" || ids.byNumber)) {
			return id
		}
	}
	t.category = fold(t.category)
	said := fmt.Appendf(nil, "%q %q %q %q %q %t %t", a.stop.ID, t.number, t.category, t.when, t.ready, t.whole, t.collects)
	if rules := [...]string{t.from, string(t.depots), string(t.plates), t.group}; rules != [len(rules)]string{} {
		said = fmt.Appendf(said, " %q", rules)
	}
	digest := sha256.Sum256(said)
	tail := fmt.Sprintf("~%x", digest[:4])
	return cut(long, maxLabel-len(tail)) + tail
}

var orderNumberHeader = whole(`.*(order|pedido).*|po` + numberWords + `?`)

// findNumber chooses the column that numbers the orders. An invoice may be made out later in the
// day, so it serves only if nothing else does.
func (t *table) findNumber() {
	columns := t.columns[fieldReferences]
	if t.numberColumn = noColumn; len(columns) == 0 || !t.reads(fieldReferences) {
		return
	}
	t.numberColumn = columns[0]
	if i := slices.IndexFunc(columns, func(column int) bool { return orderNumberHeader.MatchString(t.keys[column]) }); i >= 0 && t.idSource != fieldReferences {
		t.numberColumn = columns[i]
	}
}
