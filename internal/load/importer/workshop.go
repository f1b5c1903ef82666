package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
	"github.com/atoll-routing/atoll/internal/plan"
)

const (
	fitWords   = `(is)?(available|active|ready|ok|free|working|operational|running|inservice|inuse|onroute|enroute|disponivel|ativ[oa]|activ[oa]|livre|libre|liberad[oa]|pront[oa]|opera(ndo|cao|cional|tivo)|emservico|enservicio|rota)`
	unfitWords = `(is|at|under|na|no)?(workshop|shop|maintenance|repairs?|broken(down)?|breakdown|out(service|order)?|off(road|duty)?|vor|unavailable|inactive|sold|retired|sick|holiday|leave|` +
		`oficina|manutencao|conserto|reparo|revisao|quebrad[oa]|avariad[oa]|parad[oa]|indisponivel|inativ[oa]|vendid[oa]|baixad[oa]|folga|ferias|(fora|fuera)(servico|operacao)|` +
		`taller|mantenimiento|reparacion|averiad[oa]|inactiv[oa]|baja|vacaciones)|(not?|nao)` + fitWords
)

var fitWord, unfitWord = whole(fitWords), whole(unfitWords)

// fitnessOf returns liveStatus for a truck that drives, and heldStatus for one that does not. A
// reason may follow, as in "Workshop - brakes".
func fitnessOf(text string) status {
	said := keyWords(text)
	switch key := strings.Join(said, ""); {
	case key == "" || fitWord.MatchString(key) || fitWord.MatchString(strings.Join(words(text), "")):
		return liveStatus
	case unfitWord.MatchString(key), heldWord.MatchString(key), cancelledWord.MatchString(key):
		return heldStatus
	case beginsWith(said, unfitWord) && said[0] != "out" && said[0] != "off" && !slices.ContainsFunc(said, fitWord.MatchString) && !doubtWord.MatchString(strings.Join(said[1:], " ")):
		return heldStatus
	}
	return unknownStatus
}

// unfitStatus also reads the yes or no of a column that is headed "Available" or "In workshop".
func (l line) unfitStatus() (text string, isUnfit bool) {
	for _, column := range l.columns[fieldStatus] {
		cell, _ := l.cell(column)
		fitness := fitnessOf(cell.Text)
		if isYesOrNo(sheet.Cell{Text: cell.Text}) {
			if fitness = liveStatus; yesWord.MatchString(fold(cell.Text)) == unfitWord.MatchString(l.keys[column]) {
				fitness = heldStatus
			}
		}
		switch fitness {
		case heldStatus:
			l.note(l.row.Number, column, "is %.40q, so the vehicle is left out", cell.Text)
			return cell.Text, true
		case unknownStatus:
			l.note(l.row.Number, column, "is %.40q, and the vehicle is planned like any other; write unavailable if it does not drive", cell.Text)
		}
	}
	return "", false
}

// leaveOut takes the trucks that do not drive out of a spec, and out of its pins. It returns the
// pins that then have no vehicle.
func (list *truckList) leaveOut(spec *v1alpha1.ProblemSpec) (stranded plan.Faults) {
	if list.table == nil {
		return nil
	}
	isUnfit := func(id string) bool { _, found := list.unfit[id]; return found }
	spec.Vehicles = slices.DeleteFunc(spec.Vehicles, func(v v1alpha1.Vehicle) bool { return isUnfit(v.ID) })
	list.count(spec)
	unpin := func(path string, pinned []string, needed bool) []string {
		rest := slices.DeleteFunc(slices.Clone(pinned), isUnfit)
		if len(rest) == 0 && len(pinned) > 0 && needed {
			stranded = append(stranded, plan.NewFault(spec, path+".vehicles",
				fmt.Sprintf("allows only %s, which %s gives as %.40q; name another vehicle, or none", quoted(pinned), list.name, list.unfit[pinned[0]])))
		}
		return listOf(rest).names()
	}
	spec.Stops = slices.Clone(spec.Stops)
	for i := range spec.Stops {
		stop, path := &spec.Stops[i], fmt.Sprintf("spec.stops[%d]", i)
		needed := stop.Demand+stop.Pickup > 0 || slices.ContainsFunc(stop.Orders, func(o v1alpha1.Order) bool { return len(o.Vehicles) == 0 })
		stop.Vehicles, stop.Orders = unpin(path, stop.Vehicles, needed), slices.Clone(stop.Orders)
		for k := range stop.Orders {
			stop.Orders[k].Vehicles = unpin(fmt.Sprintf("%s.orders[%d]", path, k), stop.Orders[k].Vehicles, true)
		}
	}
	return stranded
}

// count lets the list decide how many vehicles its types have. A type that lists none would have
// any number, so one whose trucks are all left out is given 0.
func (list *truckList) count(spec *v1alpha1.ProblemSpec) {
	listed := map[string]int64{}
	for _, vehicle := range spec.Vehicles {
		listed[vehicle.Type]++
	}
	spec.VehicleTypes = slices.Clone(spec.VehicleTypes)
	for i := range spec.VehicleTypes {
		t := &spec.VehicleTypes[i]
		if !list.counted[t.Name] {
			if t.Vehicles == nil && t.Count == nil {
				list.found.warn(list.name, "has no vehicle of the type %.40q, so there is any number of those; give the type vehicles: 0 for none", t.Name)
			}
			continue
		}
		if t.Vehicles != nil && *t.Vehicles != listed[t.Name] {
			list.found.warn(list.name, "has %d of the type %.40q to drive, which counts instead of the plan's %d", listed[t.Name], t.Name, *t.Vehicles)
		}
		if t.Vehicles = nil; listed[t.Name] == 0 {
			t.Vehicles = new(int64)
		}
	}
}
