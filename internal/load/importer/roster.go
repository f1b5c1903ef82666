package importer

import (
	"slices"
	"strings"
)

// roster finds the id that a cell means, though that differs in letter case, accents or punctuation,
// as plates do, or has lost its zeros.
type roster struct {
	ids           []string
	exact, byLook index
}

func look(id string) string { return strings.Join(words(looseID(id)), "") }

func (r *roster) add(id string) {
	if r.exact == nil {
		r.exact, r.byLook = index{}, index{}
	}
	if _, known := r.exact[id]; !known {
		r.exact[id], r.ids = len(r.ids), append(r.ids, id)
		r.byLook.add(look(id), r.exact[id])
	}
}

// find returns the text as it is if it does not mean exactly one id.
func (r *roster) find(text string) (string, bool) {
	if _, known := r.exact[text]; known || text == "" {
		return text, known
	}
	if i, known := r.byLook[look(text)]; known && i != shared && look(text) != "" {
		return r.ids[i], true
	}
	return text, false
}

func (r *roster) has(text string) bool {
	_, known := r.find(text)
	return known
}

// list returns the ids in a cell that may hold several, in order. A word for "all" gives none.
func (r *roster) list(text string) []string {
	switch id, known := r.find(text); {
	case known:
		return []string{id}
	case text == "" || slices.Contains(everyType, fold(text)):
		return nil
	}
	var ids []string
	for _, part := range listSeparator.Split(strings.Trim(text, "[]"), -1) {
		if id, _ := r.find(part); id != "" {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (r *roster) hasAll(text string) bool {
	return !slices.ContainsFunc(r.list(text), func(id string) bool { return !r.has(id) })
}

func (r *roster) hasAny(text string) bool { return slices.ContainsFunc(r.list(text), r.has) }

// nameList is a list that can be compared. No cell holds a line break.
type nameList string

func listOf(names []string) nameList { return nameList(strings.Join(names, "\n")) }

func (n nameList) names() []string {
	if n == "" {
		return nil
	}
	return strings.Split(string(n), "\n")
}
