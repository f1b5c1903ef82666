package document

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// kubectl reads YAML 1.1, in which these words are booleans too. A file must mean here what it
// means there.
var (
	trueWords  = []string{"y", "Y", "yes", "Yes", "YES", "on", "On", "ON", "true", "True", "TRUE"}
	falseWords = []string{"n", "N", "no", "No", "NO", "off", "Off", "OFF", "false", "False", "FALSE"}
)

func parseYAML(text []byte) ([]*node, error) {
	if len(text) > smallYAML && bytes.Count(text, []byte(","))+bytes.Count(text, []byte("\n")) > maxValues {
		return nil, fmt.Errorf("the limit for YAML of over %d MiB is %d values; write so large a matrix as JSON", smallYAML>>20, maxValues)
	}
	var roots []*node
	var walker yamlWalker
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var next yaml.Node
		err := decoder.Decode(&next)
		switch {
		case errors.Is(err, io.EOF) && roots == nil:
			return nil, errEmpty
		case errors.Is(err, io.EOF):
			return roots, nil
		case err != nil && strings.Contains(err.Error(), "exceeded max depth"):
			return nil, errDeep
		case err != nil:
			return nil, fmt.Errorf("not valid YAML: %s%s", strings.TrimPrefix(err.Error(), "yaml: "), unseenCause(text))
		case next.Content[0].ShortTag() == "!!null":
			continue
		}
		root, err := walker.value(next.Content[0])
		if err != nil {
			return nil, err
		}
		roots = append(roots, root)
	}
}

var (
	tabIndent  = regexp.MustCompile(`(?m)^ *\t`)
	falseSpace = regexp.MustCompile(`(?m)(^ *-?|:)\x{a0}`)
)

// unseenCause points out the likely cause of a syntax error, if it is one that an editor hides.
func unseenCause(text []byte) string {
	if at := tabIndent.FindIndex(text); at != nil {
		return fmt.Sprintf("; line %d is indented with a tab, and needs spaces", lineAt(text, at[0]))
	}
	if at := falseSpace.FindIndex(text); at != nil {
		return fmt.Sprintf("; line %d has a no-break space, and needs a plain one", lineAt(text, at[0]))
	}
	return ""
}

type yamlWalker struct {
	// following holds the anchors that are being expanded.
	following      []*yaml.Node
	aliased, depth int
}

func (w *yamlWalker) value(y *yaml.Node) (*node, error) {
	if w.depth++; w.depth > maxDepth {
		return nil, errTooDeep(y.Line)
	}
	defer func() { w.depth-- }()
	if len(w.following) > 0 {
		if w.aliased++; w.aliased > maxAliased {
			return nil, fmt.Errorf("line %d: aliases repeat more than the limit of %d values", y.Line, maxAliased)
		}
	}
	switch y.Kind {
	case yaml.AliasNode:
		if slices.Contains(w.following, y.Alias) {
			return nil, fmt.Errorf("line %d: anchor %.40q contains itself", y.Line, y.Value)
		}
		w.following = append(w.following, y.Alias)
		defer func() { w.following = w.following[:len(w.following)-1] }()
		return w.value(y.Alias)
	case yaml.MappingNode:
		return w.object(y)
	case yaml.SequenceNode:
		n := &node{kind: listKind, items: make([]*node, len(y.Content))}
		for i, item := range y.Content {
			var err error
			if n.items[i], err = w.value(item); err != nil {
				return nil, err
			}
		}
		return n, nil
	default:
		return scalar(y), nil
	}
}

func (w *yamlWalker) object(y *yaml.Node) (*node, error) {
	n := &node{kind: objectKind}
	var merged []*node
	for pair := range slices.Chunk(y.Content, 2) {
		key := pair[0]
		if key.Kind != yaml.ScalarNode {
			return nil, fmt.Errorf("line %d: a key must be plain text", key.Line)
		}
		value, err := w.value(pair[1])
		switch {
		case err != nil:
			return nil, err
		case key.ShortTag() != "!!merge":
			n.fields = append(n.fields, field{key: key.Value, value: value})
		case value.kind == listKind:
			merged = append(merged, value.items...)
		default:
			merged = append(merged, value)
		}
	}
	if len(merged) == 0 {
		return n, nil
	}
	taken := map[string]bool{}
	for _, f := range n.fields {
		taken[f.key] = true
	}
	for _, source := range merged {
		if source.kind != objectKind {
			return nil, fmt.Errorf("line %d: << merges objects, but is given %s", y.Line, source)
		}
		for _, f := range source.fields {
			if !taken[f.key] {
				taken[f.key], n.fields = true, append(n.fields, f)
			}
		}
	}
	return n, nil
}

func scalar(y *yaml.Node) *node {
	n := &node{kind: stringKind, text: y.Value}
	switch tag := y.ShortTag(); {
	case tag == "!!null":
		n.kind = nullKind
	case tag == "!!int" || tag == "!!float":
		var err error
		if n.number, err = strconv.ParseFloat(y.Value, 64); err != nil || isOctal(y.Value) {
			err = y.Decode(&n.number)
		}
		if err == nil {
			n.kind = numberKind
		}
	case tag == "!!bool" || y.Style == 0:
		if n.truth = slices.Contains(trueWords, y.Value); n.truth || slices.Contains(falseWords, y.Value) {
			n.kind = boolKind
		}
	}
	return n
}

// isOctal reports whether YAML takes a number's leading zero to change its value, as in 010.
func isOctal(text string) bool {
	digits := strings.ReplaceAll(strings.TrimLeft(text, "+-"), "_", "")
	return strings.HasPrefix(digits, "0") && strings.Trim(digits, "01234567") == "" && len(strings.TrimLeft(digits, "0")) > 1
}
