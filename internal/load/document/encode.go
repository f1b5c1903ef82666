package document

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"
)

var (
	// oneLine holds the keys whose object, or each object of whose list, reads best on one line.
	oneLine = []string{"location", "window", "windows", "stops", "zones", "bands", "speeds", "visits", "history", "loads", "limits", "orders"}
	// plainText is what no version of YAML takes for anything else, but for the words for booleans
	// and null.
	plainText = regexp.MustCompile(`^\pL([\pL\pN ./_-]*[\pL\pN])?$|^\d+[hms](\d+[ms])*$`)
)

// WriteYAML writes a value by its json tags, for people and for Git: its fields keep their order,
// and a stop, an order or a row of a matrix takes one line.
func WriteYAML[T any](w io.Writer, value T) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	root, err := yamlNode(decoder, "")
	if err != nil {
		return err
	}
	// Go's types have the kind first, and people the apiVersion.
	if keys := root.Content; root.Kind == yaml.MappingNode && len(keys) >= 4 && keys[0].Value == "kind" && keys[2].Value == "apiVersion" {
		keys[0], keys[1], keys[2], keys[3] = keys[2], keys[3], keys[0], keys[1]
	}
	return writePieces(w, root, "")
}

// writePieces hands the encoder a few entries of a list at a time. It keeps over a kilobyte for each
// value until it is closed, which would be gigabytes for a large plan.
func writePieces(w io.Writer, n *yaml.Node, indent string) (err error) {
	const entries = 100
	switch {
	case !isBlock(n):
		return writeIndented(w, n, indent)
	case n.Kind == yaml.SequenceNode:
		for piece := range slices.Chunk(n.Content, entries) {
			err = cmp.Or(err, writeIndented(w, &yaml.Node{Kind: n.Kind, Content: piece}, indent))
		}
		return err
	}
	for pair := range slices.Chunk(n.Content, 2) {
		switch head := (&yaml.Node{Kind: n.Kind, Content: []*yaml.Node{pair[0], {Kind: yaml.ScalarNode}}}); {
		case !isBlock(pair[1]):
			err = cmp.Or(err, writeIndented(w, &yaml.Node{Kind: n.Kind, Content: pair}, indent))
		case pair[1].Kind == yaml.SequenceNode:
			err = cmp.Or(err, writeIndented(w, head, indent), writePieces(w, pair[1], indent))
		default:
			err = cmp.Or(err, writeIndented(w, head, indent), writePieces(w, pair[1], indent+"  "))
		}
	}
	return err
}

func isBlock(n *yaml.Node) bool { return len(n.Content) > 0 && n.Style != yaml.FlowStyle }

func writeIndented(w io.Writer, n *yaml.Node, indent string) error {
	var text, indented bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	encoder.CompactSeqIndent()
	if err := cmp.Or(encoder.Encode(n), encoder.Close()); err != nil {
		return err
	}
	for line := range bytes.Lines(text.Bytes()) {
		indented.WriteString(indent)
		indented.Write(line)
	}
	_, err := indented.WriteTo(w)
	return err
}

// yamlNode converts the next value, which stands under a key.
func yamlNode(decoder *json.Decoder, key string) (*yaml.Node, error) {
	token, err := decoder.Token()
	if err != nil {
		return nil, err
	}
	switch token := token.(type) {
	case json.Delim:
		return yamlCollection(decoder, key, token == '{')
	case string:
		n := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: token}
		if !plainText.MatchString(token) || slices.Contains(trueWords, token) || slices.Contains(falseWords, token) {
			n.Style = yaml.DoubleQuotedStyle
		}
		return n, nil
	case nil:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: "null"}, nil
	default:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: fmt.Sprint(token)}, nil
	}
}

func yamlCollection(decoder *json.Decoder, key string, isObject bool) (*yaml.Node, error) {
	n := &yaml.Node{Kind: yaml.SequenceNode}
	if isObject {
		n.Kind = yaml.MappingNode
	}
	for decoder.More() {
		under := key
		if isObject && len(n.Content)%2 == 1 {
			under = n.Content[len(n.Content)-1].Value
		}
		child, err := yamlNode(decoder, under)
		if err != nil {
			return nil, err
		}
		n.Content = append(n.Content, child)
	}
	// A stop that lists orders has a line for each.
	listsOrders := key == "stops" && slices.ContainsFunc(n.Content, func(child *yaml.Node) bool { return child.Value == "orders" })
	if isObject && slices.Contains(oneLine, key) && !listsOrders || !isObject && len(n.Content) > 0 && n.Content[0].Kind == yaml.ScalarNode {
		n.Style = yaml.FlowStyle
	}
	_, err := decoder.Token()
	return n, err
}
