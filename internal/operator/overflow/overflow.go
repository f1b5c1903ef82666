// Package overflow is the format of the ConfigMaps that hold what is too large for a plan's status.
package overflow

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// MaxBytes stays under a ConfigMap's limit of 1 MiB.
const MaxBytes = 1000 << 10

const (
	// visitsKey continues the last route of the part before. Only a trip that fits no part has one.
	visitsKey   = "visits.json"
	routesKey   = "routes.json"
	unservedKey = "unserved.json"
)

// ErrMalformed marks a ConfigMap that someone else has written.
var ErrMalformed = errors.New("is not as the operator wrote it")

// Getter fetches a ConfigMap of the plan's namespace.
type Getter func(name string) (*corev1.ConfigMap, error)

// Split spreads the lists, in order, over the data of as few ConfigMaps as will hold them.
func Split(routes []v1alpha1.Route, unserved []v1alpha1.Unserved) []map[string]string {
	var parts []map[string]string
	var visits []v1alpha1.Visit
	for len(visits)+len(routes)+len(unserved) > 0 {
		part, room := map[string]string{routesKey: "[]", unservedKey: "[]"}, MaxBytes
		if len(visits) > 0 {
			part[visitsKey], visits = take(visits, &room)
		}
		if len(visits) == 0 && len(routes) > 0 && room == MaxBytes && len(encode(routes[0])) >= room {
			head := routes[0]
			visits, head.Visits, routes = head.Visits, []v1alpha1.Visit{}, routes[1:]
			part[routesKey] = string(encode([]v1alpha1.Route{head}))
		}
		if len(visits) == 0 {
			part[routesKey], routes = take(routes, &room)
		}
		if len(visits)+len(routes) == 0 {
			part[unservedKey], unserved = take(unserved, &room)
		}
		parts = append(parts, part)
	}
	return parts
}

// take encodes items as a JSON array while they fit the room, and returns the rest. An empty part
// takes at least one.
func take[T v1alpha1.Visit | v1alpha1.Route | v1alpha1.Unserved](items []T, room *int) (array string, rest []T) {
	data := []byte{'['}
	for ; len(items) > 0; items = items[1:] {
		item := encode(items[0])
		if len(item) >= *room && *room < MaxBytes {
			break
		}
		if len(data) > 1 {
			data = append(data, ',')
		}
		data, *room = append(data, item...), *room-len(item)-1
	}
	return string(append(data, ']')), items
}

func encode(value any) []byte {
	data, err := json.Marshal(value)
	if err != nil {
		panic(err) // The verifier lets no figure through that JSON cannot hold.
	}
	return data
}

// Join returns a copy of a result with the lists of its ConfigMaps in it.
func Join(result *v1alpha1.Result, get Getter) (*v1alpha1.Result, error) {
	whole := *result
	whole.Routes, whole.RouteConfigMaps = slices.Clone(result.Routes), nil
	for _, name := range result.RouteConfigMaps {
		configMap, err := get(name)
		if err != nil {
			return nil, err
		}
		if err := Append(&whole, configMap.Data); err != nil {
			return nil, fmt.Errorf("ConfigMap %q %w: %w", name, ErrMalformed, err)
		}
	}
	return &whole, nil
}

// Append adds the next part to a result's lists.
func Append(result *v1alpha1.Result, part map[string]string) error {
	if _, continues := part[visitsKey]; continues {
		if len(result.Routes) == 0 {
			return errors.New(visitsKey + " follows no route")
		}
		if err := appendList(&result.Routes[len(result.Routes)-1].Visits, part, visitsKey); err != nil {
			return err
		}
	}
	return errors.Join(appendList(&result.Routes, part, routesKey), appendList(&result.Unserved, part, unservedKey))
}

func appendList[T any](list *[]T, part map[string]string, key string) error {
	var items []T
	if err := json.Unmarshal([]byte(part[key]), &items); err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	*list = append(slices.Clip(*list), items...)
	return nil
}
