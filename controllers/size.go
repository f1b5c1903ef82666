package controllers

import (
	"fmt"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// The default requests of an island. Its search keeps a core busy, whatever the size of the plan.
const (
	defaultCores = 1
	baseMemoryMi = 32
	// stopsPerMemoryMi counts for each core, since each has a search of its own.
	stopsPerMemoryMi = 16
	maxCores         = 256
	// tripsPerMemoryMi counts, for each core too, the trips beyond one for each stop.
	tripsPerMemoryMi = 256
)

// islandSize is what one island is given.
type islandSize struct {
	resources corev1.ResourceRequirements
	cores     int64
	// capped names the caps that the plan asked to exceed.
	capped []string
}

func sizeIsland(pod *v1alpha1.PodSettings, day shape, config Config) islandSize {
	asked := config.podSettings(pod).Resources
	size := islandSize{resources: corev1.ResourceRequirements{Requests: corev1.ResourceList{}, Limits: corev1.ResourceList{}}}

	cpu := resource.NewQuantity(defaultCores, resource.DecimalSI)
	given := size.grant(corev1.ResourceCPU, asked.Requests.CPU, asked.Limits.CPU, *cpu, config.MaxCPU)
	size.cores = min(max(given.Value(), 1), maxCores)

	searchMi := day.searched()/stopsPerMemoryMi + max(day.trips-day.searched(), 0)/tripsPerMemoryMi
	memory := resource.NewQuantity((baseMemoryMi+day.travelBytes()>>20+day.proofBytes()>>20+size.cores*searchMi)<<20, resource.BinarySI)
	size.grant(corev1.ResourceMemory, asked.Requests.Memory, asked.Limits.Memory, *memory, config.MaxMemory)
	return size
}

// grant sets the request and the limit of one resource, and returns the most that the plan has
// claimed of it.
func (s *islandSize) grant(name corev1.ResourceName, request, limit *resource.Quantity, usual, ceiling resource.Quantity) resource.Quantity {
	exceeds := func(amount *resource.Quantity) bool {
		return isSet(amount) && isSet(&ceiling) && amount.Cmp(ceiling) > 0
	}
	capped := func(amount *resource.Quantity) resource.Quantity {
		if exceeds(amount) {
			return ceiling
		}
		return *amount
	}
	if exceeds(request) || exceeds(limit) {
		s.capped = append(s.capped, fmt.Sprintf("%s of %s", &ceiling, name))
	}

	switch {
	case isSet(request):
		s.resources.Requests[name] = capped(request)
	case isSet(limit):
		s.resources.Requests[name] = capped(limit)
	default:
		s.resources.Requests[name] = capped(&usual)
	}
	if isSet(limit) {
		s.resources.Limits[name] = capped(limit)
		return s.resources.Limits[name]
	}
	if isSet(&ceiling) {
		s.resources.Limits[name] = ceiling
	}
	return s.resources.Requests[name]
}
