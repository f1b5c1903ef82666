package kubeclient

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/result"
)

// readInputs puts into the spec the stops, orders and vehicles that the result was made for. The ConfigMaps
// may hold another day's by now. The quantities follow from the result itself; the rest does not.
func (c *Client) readInputs(ctx context.Context, p *v1alpha1.RoutingPlan) (warning string, err error) {
	spec := &p.Spec
	if from := spec.BaseFrom; from != nil {
		data, same, err := c.readInput(ctx, p, *from)
		if err != nil {
			return "", err
		}
		merged, faults := inputs.WithBase(spec, inputs.BaseFile(*from, data), document.MaxBytes)
		if !same || len(faults) > 0 {
			return dropSpec(p, &v1alpha1.TableSource{ConfigMapKey: *from}), nil
		}
		*spec = *merged
	}
	files := inputs.Gather(&spec.ProblemSpec, func(v1alpha1.ConfigMapKey) []byte { return nil })
	for _, table := range []struct {
		from *v1alpha1.TableSource
		file *importer.File
	}{{spec.StopsFrom, files.Stops}, {spec.VehiclesFrom, files.Vehicles}} {
		if table.from == nil {
			continue
		}
		data, same, err := c.readInput(ctx, p, table.from.ConfigMapKey)
		if err != nil {
			return "", err
		}
		if !same {
			return dropSpec(p, table.from), nil
		}
		if table.file.Data, err = c.joinParts(ctx, data); err != nil {
			return "", err
		}
	}
	var sameOrders bool
	if from := spec.OrdersFrom; from != nil {
		data, same, err := c.readInput(ctx, p, from.ConfigMapKey)
		if ignoreForbidden(err) != nil {
			return "", err
		}
		// Left empty, the orders only tell the importer that the stops need no demands.
		if sameOrders = same; same {
			files.Orders.Data = data
		}
	}
	if cmp.Or(spec.StopsFrom, spec.OrdersFrom, spec.VehiclesFrom) == nil {
		return "", nil
	}
	return fill(p, files, sameOrders || spec.OrdersFrom == nil), nil
}

// fill gives the plan the first reading of its files that the result fits. An earlier release may have
// solved it, and read the same files more literally.
func fill(p *v1alpha1.RoutingPlan, files inputs.Files, ordersKnown bool) (warning string) {
	first, orders := cmp.Or(p.Spec.StopsFrom, p.Spec.OrdersFrom, p.Spec.VehiclesFrom), p.Spec.OrdersFrom
	var readings []*v1alpha1.RoutingPlan
	for _, read := range importer.Readings {
		reading := &v1alpha1.RoutingPlan{ObjectMeta: p.ObjectMeta, Spec: *p.Spec.DeepCopy(), Status: p.Status}
		// Packed stops that cannot be read leave none, and so fit no result.
		sheets, _ := inputs.Unpack(&reading.Spec.ProblemSpec, files, document.MaxBytes)
		imported := read.All(&reading.Spec.ProblemSpec, sheets.Sheets(), document.MaxBytes)
		reading.Spec.StopsFrom, reading.Spec.OrdersFrom, reading.Spec.VehiclesFrom = nil, nil, nil
		if ordersKnown && len(imported.Faults) == 0 && fits(reading) {
			p.Spec = reading.Spec
			return ""
		}
		readings = append(readings, reading)
	}
	for _, reading := range readings {
		if orders == nil || !recoverOrders(reading) {
			continue
		}
		if p.Spec = reading.Spec; slices.ContainsFunc(p.Status.Result.Routes, func(route v1alpha1.Route) bool { return len(route.Loads) > 0 }) {
			return fmt.Sprintf(changedInput+"the trips come with their loads and the stops without", orders.Key, orders.ConfigMap)
		}
		return ""
	}
	if !ordersKnown {
		return dropSpec(p, orders)
	}
	p.Spec = v1alpha1.RoutingPlanSpec{}
	return fmt.Sprintf("the sheets in ConfigMap %q no longer read as they did when the plan was solved, so "+bareRoutes, first.ConfigMap)
}

func fits(p *v1alpha1.RoutingPlan) bool {
	_, err := result.New(p)
	return err == nil
}

const (
	changedInput = "%s in ConfigMap %q has changed or gone since the plan was solved, so "
	bareRoutes   = "the routes come with no names, windows or locations"
)

func dropSpec(p *v1alpha1.RoutingPlan, changed *v1alpha1.TableSource) (warning string) {
	p.Spec = v1alpha1.RoutingPlanSpec{}
	return fmt.Sprintf(changedInput+bareRoutes, changed.Key, changed.ConfigMap)
}

// recoverOrders takes the orders, demands and pickups from the result. What else the orders gave is not in
// it, such as loads, windows or skip costs, so it reports whether the routes fit without that.
func recoverOrders(p *v1alpha1.RoutingPlan) bool {
	day, err := result.Routes(p)
	if err != nil {
		return false
	}
	ordered := map[string]*result.Stop{}
	for i := range day.Stops {
		ordered[day.Stops[i].ID] = &day.Stops[i]
	}
	for i := range p.Spec.Stops {
		stop := &p.Spec.Stops[i]
		stop.Demand, stop.Pickup, stop.Loads, stop.Orders = 0, 0, nil, nil
		for _, k := range cmp.Or(ordered[stop.ID], &result.Stop{}).Orders {
			if order := &day.Orders[k]; order.Listed {
				stop.Orders = append(stop.Orders, v1alpha1.Order{ID: order.ID, Demand: order.Demand, Pickup: order.Pickup})
			} else {
				stop.Demand, stop.Pickup = order.Demand, order.Pickup
			}
		}
	}
	return fits(p)
}

// readInput returns a file, and whether it is the one that the plan was solved from.
func (c *Client) readInput(ctx context.Context, p *v1alpha1.RoutingPlan, file v1alpha1.ConfigMapKey) (data []byte, same bool, err error) {
	configMap, err := c.core.ConfigMaps(c.namespace).Get(ctx, file.ConfigMap, metav1.GetOptions{})
	if apierrors.IsNotFound(err) {
		return nil, false, nil
	}
	if err != nil {
		return nil, false, err
	}
	data, binary := configMap.BinaryData[file.Key]
	if !binary {
		data = []byte(configMap.Data[file.Key])
	}
	digest := sha256.Sum256(data)
	return data, slices.Contains(p.Status.Inputs, v1alpha1.Input{ConfigMap: file.ConfigMap, Key: file.Key, SHA256: hex.EncodeToString(digest[:])}), nil
}
