package document

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"
)

var (
	// oneLine holds the keys whose object, or each object of whose list, reads best on one line.
	oneLine = []string{"location", "window", "stops", "zones", "bands", "speeds", "visits", "history", "loads", "limits", "orders"}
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
	encoder := yaml.NewEncoder(w)
	encoder.SetIndent(2)
	encoder.CompactSeqIndent()
	if err := encoder.Encode(root); err != nil {
		return err
	}
	return encoder.Close()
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
