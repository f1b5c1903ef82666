package document

import (
	"bytes"
	"fmt"
	"reflect"
	"strings"
)

// Document is one object of a file.
type Document struct {
	root *node
}

// Split returns the objects of UTF-8 text: YAML documents, JSON objects one after another, the
// entries of an array, or the items of a Kubernetes list. There is at least one.
func Split(text []byte) ([]Document, error) {
	roots, err := parse(text)
	if err != nil {
		return nil, err
	}
	var documents []Document
	for _, root := range roots {
		objects := []*node{root}
		if root.kind == listKind && root.numbers == nil {
			objects = root.items
		} else if items := root.child("items"); strings.HasSuffix(root.child("kind").text, "List") && items.kind == listKind {
			objects = items.items
		}
		for _, object := range objects {
			if object.kind != objectKind {
				return nil, fmt.Errorf("a document must be an object, but is %s", object)
			}
			documents = append(documents, Document{root: object})
		}
	}
	if len(documents) == 0 {
		return nil, errEmpty
	}
	return documents, nil
}

func parse(text []byte) ([]*node, error) {
	// No line of JSON starts with ---, so such a file is YAML, whatever its documents look like.
	if jsonStart.Match(text) && !bytes.Contains(text, []byte("\n---")) {
		return parseJSON(text, maxValues)
	}
	return parseYAML(text)
}

// Kind returns the object's kind, if it has one.
func (d Document) Kind() string { return d.root.child("kind").text }

// Name returns the object's metadata.name, if it has one.
func (d Document) Name() string { return d.root.child("metadata").child("name").text }

// Decode fills the value that target points to, by its json tags. A field with neither omitempty
// nor omitzero is required, and null is the same as unset. Despite flaws, target holds all that
// could be made out.
func (d Document) Decode(target any) []Flaw { return d.DecodeLeniently(target, Leniency{}) }

// DecodeLeniently is Decode with fewer demands.
func (d Document) DecodeLeniently(target any, leniency Leniency) []Flaw {
	state := decoder{leniency: leniency}
	state.decode("", d.root, reflect.ValueOf(target).Elem())
	return state.flaws
}

// child returns the value of a field, or null.
func (n *node) child(key string) *node {
	for _, f := range n.fields {
		if f.key == key {
			return f.value
		}
	}
	return &node{}
}
