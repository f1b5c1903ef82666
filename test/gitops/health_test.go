// Package gitops tests what the project ships for GitOps tools and that needs no cluster.
package gitops

import (
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
	lua "github.com/yuin/gopher-lua"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

type health struct{ Status, Message string }

func TestArgoCDHealth(t *testing.T) {
	const generation = 2
	// status has the conditions of a phase, of which the one named is true.
	status := func(phase v1alpha1.Phase, trueCondition string) v1alpha1.RoutingPlanStatus {
		status := v1alpha1.RoutingPlanStatus{ObservedGeneration: generation, Phase: phase}
		for _, kind := range []string{v1alpha1.ConditionReady, v1alpha1.ConditionReconciling, v1alpha1.ConditionStalled} {
			condition := metav1.Condition{Type: kind, Status: metav1.ConditionFalse, Message: "the cause"}
			if kind == trueCondition {
				condition.Status = metav1.ConditionTrue
			}
			status.Conditions = append(status.Conditions, condition)
		}
		return status
	}
	stale := func(status v1alpha1.RoutingPlanStatus) v1alpha1.RoutingPlanStatus {
		status.ObservedGeneration--
		return status
	}
	with := func(status v1alpha1.RoutingPlanStatus, kinds ...string) v1alpha1.RoutingPlanStatus {
		for _, kind := range kinds {
			status.Conditions = append(status.Conditions, metav1.Condition{Type: kind, Status: metav1.ConditionTrue, Message: kind})
		}
		return status
	}
	succeeded, incomplete := status(v1alpha1.PhaseSucceeded, v1alpha1.ConditionReady), status(v1alpha1.PhaseIncomplete, v1alpha1.ConditionStalled)
	waiting := health{"Progressing", "Waiting for the operator to see this spec"}

	tests := []struct {
		name   string
		status v1alpha1.RoutingPlanStatus
		want   health
	}{
		{"no status", v1alpha1.RoutingPlanStatus{}, waiting},
		{"defaulted status", v1alpha1.RoutingPlanStatus{ObservedGeneration: -1}, waiting},
		{"pending", status(v1alpha1.PhasePending, v1alpha1.ConditionReconciling), health{"Progressing", "the cause"}},
		{"running", status(v1alpha1.PhaseRunning, v1alpha1.ConditionReconciling), health{"Progressing", "the cause"}},
		{"suspended", status(v1alpha1.PhaseSuspended, ""), health{"Suspended", "the cause"}},
		{"succeeded", succeeded, health{"Healthy", "the cause"}},
		{"incomplete", incomplete, health{"Degraded", "the cause"}},
		{"failed", status(v1alpha1.PhaseFailed, v1alpha1.ConditionStalled), health{"Degraded", "the cause"}},
		{"changed files", with(succeeded, v1alpha1.ConditionInputsChanged), health{"Degraded", "InputsChanged"}},
		{"a past day", with(incomplete, v1alpha1.ConditionInputsChanged, v1alpha1.ConditionDayOver), health{"Healthy", "DayOver"}},
		{"edited after success", stale(status(v1alpha1.PhaseSucceeded, v1alpha1.ConditionReady)), waiting},
		{"edited after failure", stale(status(v1alpha1.PhaseFailed, v1alpha1.ConditionStalled)), waiting},
	}
	script := healthScript(t)
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			plan := &v1alpha1.RoutingPlan{ObjectMeta: metav1.ObjectMeta{Generation: generation}, Status: test.status}
			if diff := cmp.Diff(test.want, assess(t, script, plan)); diff != "" {
				t.Errorf("health (-want +got):\n%s", diff)
			}
		})
	}
}

// healthScript reads the script from the key where Argo CD looks for it.
func healthScript(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../../examples/gitops/argocd/health.yaml")
	if err != nil {
		t.Fatal(err)
	}
	var patch corev1.ConfigMap
	if err := yaml.UnmarshalStrict(text, &patch); err != nil {
		t.Fatal(err)
	}
	key := "resource.customizations.health." + v1alpha1.GroupVersion.Group + "_RoutingPlan"
	script, ok := patch.Data[key]
	if !ok {
		t.Fatalf("the patch has no key %s", key)
	}
	return script
}

// assess runs the script as Argo CD does by default: on the global obj, without Lua's string library.
func assess(t *testing.T, script string, plan *v1alpha1.RoutingPlan) health {
	t.Helper()
	object, err := runtime.DefaultUnstructuredConverter.ToUnstructured(plan)
	if err != nil {
		t.Fatal(err)
	}
	vm := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer vm.Close()
	lua.OpenBase(vm)
	vm.SetGlobal("obj", toLua(vm, object))
	if err := vm.DoString(script); err != nil {
		t.Fatal(err)
	}
	result := vm.CheckTable(-1)
	return health{result.RawGetString("status").String(), result.RawGetString("message").String()}
}

func toLua(vm *lua.LState, value any) lua.LValue {
	switch value := value.(type) {
	case map[string]any:
		table := vm.NewTable()
		for key, field := range value {
			table.RawSetString(key, toLua(vm, field))
		}
		return table
	case []any:
		table := vm.NewTable()
		for _, item := range value {
			table.Append(toLua(vm, item))
		}
		return table
	case string:
		return lua.LString(value)
	case bool:
		return lua.LBool(value)
	case int64:
		return lua.LNumber(value)
	case float64:
		return lua.LNumber(value)
	default:
		return lua.LNil
	}
}
