// Package dirty tracks which of many things have changed, so that a copy of them can catch up at a cost that
// follows the changes.
package dirty

// List holds small ids, each once, in the order that they came. Its zero value is empty.
type List[ID ~int32] struct {
	ids    []ID
	listed []bool
}

// Add lists an id, unless it is there already.
func (l *List[ID]) Add(id ID) {
	for int(id) >= len(l.listed) {
		l.listed = append(l.listed, false)
	}
	if !l.listed[id] {
		l.listed[id], l.ids = true, append(l.ids, id)
	}
}

// Take empties the list, and returns what it held. Later ids overwrite that from the start, so a loop over it
// may put back the id that it is at.
func (l *List[ID]) Take() []ID {
	ids := l.ids
	for _, id := range ids {
		l.listed[id] = false
	}
	l.ids = ids[:0]
	return ids
}
