package controllers

import (
	"bytes"
	"compress/gzip"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	storesCSV  = "id,lat,lon\na,-23.4,-46.7\nb,-23.3,-46.9\n"
	oneOrder   = "id,demand\na,10\n"
	twoOrders  = "id,demand\na,10\nb,10\n"
	matrixJSON = `{"distances":[[0,5,7],[5,0,9],[7,9,0]],"durations":[[0,60,60],[60,0,60],[60,60,0]]}`
)

// dayFromFiles takes its stops and its orders from the ConfigMaps "stores" and "orders".
func dayFromFiles() *v1alpha1.RoutingPlan {
	plan := day("day", 0)
	plan.Spec.StopsFrom = &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "stores", Key: "file"}}
	plan.Spec.OrdersFrom = &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "orders", Key: "file"}}
	return plan
}

func (f *fixture) configMap(name, text string) *corev1.ConfigMap {
	return &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: f.namespace, Name: name}, Data: map[string]string{"file": text}}
}

func (f *fixture) gzippedConfigMap(name string, content []byte) *corev1.ConfigMap {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	must(writer.Write(content))
	f.check(writer.Close())
	return &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: name}, BinaryData: map[string][]byte{"file": packed.Bytes()}}
}

func (f *fixture) createFiles(orders string) {
	f.create(f.configMap("stores", storesCSV))
	f.create(f.configMap("orders", orders))
}

func (f *fixture) awaitMessage(name, message string) *v1alpha1.RoutingPlan {
	f.t.Helper()
	return f.await(name, message, func(status *v1alpha1.RoutingPlanStatus) bool { return readiness(status).message == message })
}

func TestPlanWaitsForItsConfigMaps(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	plan := instant(dayFromFiles())
	plan.Spec.Travel = &v1alpha1.Travel{MatrixFrom: &v1alpha1.ConfigMapKey{ConfigMap: "roads", Key: "file"}}
	f.create(f.gzippedConfigMap("roads", []byte(matrixJSON)))
	f.create(&corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: "orders"}})
	f.create(plan)
	waiting := f.awaitMessage("day", `Waiting for the ConfigMap "stores" and the key "file" in the ConfigMap "orders" in the plan's namespace.`).Status
	f.awaitEvent(corev1.EventTypeWarning, v1alpha1.ReasonInputMissing, `"stores"`)
	f.awaitNoRing()

	f.create(f.configMap("stores", storesCSV))
	f.check(admin.Update(t.Context(), f.configMap("orders", twoOrders)))
	solved := f.awaitSolved("day").Status
	if solved.Result.DistanceKm != 24 || !solved.StartTime.Equal(waiting.StartTime) {
		t.Errorf("got %v km from %v, want the matrix's 24 from %v", solved.Result.DistanceKm, solved.StartTime, waiting.StartTime)
	}
	// printf 'id,demand\na,10\nb,10\n' | sha256sum
	want := v1alpha1.Input{ConfigMap: "orders", Key: "file", SHA256: "14abbedf1cc21eb8595ae6853984352cf32c6a41c7e78af5141cefff80b7e5d5"}
	if len(solved.Inputs) != 3 || solved.Inputs[1] != want {
		t.Errorf("inputs = %+v, want three, the second being %+v", solved.Inputs, want)
	}
}

func TestChangedOrdersRestartAnUnfinishedPlan(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.createFiles(oneOrder)
	f.create(dayFromFiles())
	before := f.awaitStarting("day").Status
	f.check(admin.Update(t.Context(), f.configMap("orders", twoOrders)))
	after := f.awaitNewRun("day", before.Run).Status
	if before.Result.Trips != 1 || after.Result.Trips != 2 {
		t.Errorf("got %d trips and then %d, want 1 and then 2", before.Result.Trips, after.Result.Trips)
	}
	f.awaitSet("only the new run's StatefulSet", func(set *appsv1.StatefulSet) bool { return set.Labels[v1alpha1.RunLabel] == after.Run })
}

func TestAChangedSheetOfTrucksRestartsAnUnfinishedPlan(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	plan := day("day", 1)
	plan.Spec.VehiclesFrom = &v1alpha1.TableSource{ConfigMapKey: v1alpha1.ConfigMapKey{ConfigMap: "trucks", Key: "file"}}
	f.create(f.configMap("trucks", "Plate,Status\nT1,\nT2,Workshop\n"))
	f.create(plan)
	before := f.awaitStarting("day").Status
	f.check(admin.Update(t.Context(), f.configMap("trucks", "Plate,Status\nT1,Workshop\nT2,\n")))
	after := f.awaitNewRun("day", before.Run).Status
	if first, second := before.Result.Routes[0].Vehicle, after.Result.Routes[0].Vehicle; first != "T1" || second != "T2" {
		t.Errorf("got %q and then %q, want T1 and then T2", first, second)
	}
}

// A change to the spec makes the operator read the ConfigMaps at once.
func TestRunOutlivesALabelOnItsConfigMapAndTheConfigMapItself(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.createFiles(oneOrder)
	f.create(dayFromFiles())
	run := f.awaitStarting("day").Status.Run
	labelled := f.configMap("orders", oneOrder)
	labelled.Labels = map[string]string{"checked": "yes"}
	f.check(admin.Update(t.Context(), labelled))
	f.patch(`{"islands":3}`)
	f.awaitReplicas(3)
	f.check(admin.Delete(t.Context(), labelled))
	f.patch(`{"islands":4}`)
	f.awaitReplicas(4)
	if got := f.awaitStarting("day").Status.Run; got != run {
		t.Errorf("run %s became %s", run, got)
	}
}

func TestFilesOutliveTheirSourceAndTheOperator(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.createFiles(twoOrders)
	f.create(dayFromFiles())
	run := f.awaitStarting("day").Status.Run
	first.stop()
	f.check(admin.Delete(t.Context(), f.configMap("stores", "")))
	f.check(admin.Delete(t.Context(), f.configMap("orders", "")))

	f.patch(`{"pod":{"priorityClassName":"high"}}`)
	f.startOperator()
	f.awaitSet("new pods for the same run", func(set *appsv1.StatefulSet) bool {
		return set.Spec.Template.Spec.PriorityClassName == "high" && set.Labels[v1alpha1.RunLabel] == run
	})
	f.patch(`{"deadline":"1s"}`)
	f.awaitEnded("day")
	f.awaitConfigMaps()
}

func TestRunThatHasLostItsFilesCanStillBeScaledAndPaused(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.createFiles(twoOrders)
	f.create(dayFromFiles())
	f.awaitStarting("day")
	first.stop()
	f.check(admin.DeleteAllOf(t.Context(), &corev1.ConfigMap{}, client.InNamespace(f.namespace)))

	f.startOperator()
	f.awaitPhase("day", v1alpha1.PhasePending, v1alpha1.ReasonInputMissing)
	f.patch(`{"islands":1}`)
	f.awaitReplicas(1)
	f.patch(`{"islands":0}`)
	f.awaitNoRing()
	if f.awaitPhase("day", v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended).Status.Result == nil {
		t.Error("the routes are gone")
	}
}

func TestTodaysOrdersLeaveYesterdaysPlanAlone(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.createFiles(oneOrder)
	f.create(instant(dayFromFiles()))
	before := f.awaitSolved("day").Status
	f.check(admin.Update(t.Context(), f.configMap("orders", twoOrders)))
	time.Sleep(filesInterval + time.Second)
	first.stop()
	f.startOperator()
	f.patch(`{"islands":5}`)
	after := f.awaitSolved("day").Status
	if !cmp.Equal(before.Result, after.Result) || !cmp.Equal(before.Inputs, after.Inputs) {
		t.Errorf("the plan was solved again, with %d trips", after.Result.Trips)
	}

	f.patch(`{"search":{"seed":2}}`)
	if trips := f.awaitSolved("day").Status.Result.Trips; trips != 2 {
		t.Errorf("a new seed gives %d trips, want 2 for today's orders", trips)
	}
}

func TestMendedFileRevivesAnInvalidPlan(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.createFiles("id,demand\na,ten\n")
	f.create(instant(dayFromFiles()))
	failed := f.awaitPhase("day", v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidPlan)
	wantText(t, readiness(&failed.Status).message, "row 2")
	f.check(admin.Update(t.Context(), f.configMap("orders", oneOrder)))
	f.awaitSolved("day")
}

func TestFileThatUnpacksPastTheLimitIsRefused(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.create(f.configMap("stores", storesCSV))
	f.create(f.gzippedConfigMap("orders", bytes.Repeat([]byte("\n"), maxFileBytes+1)))
	f.create(dayFromFiles())
	wantText(t, readiness(&f.awaitPhase("day", v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidPlan).Status).message, "16 MiB")
}

func TestWaitingEndsAtTheDeadlineOrAtAMistake(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	late, bad := dayFromFiles(), dayFromFiles()
	late.Spec.Deadline = "2s"
	bad.Name, bad.Spec.VehicleTypes[0].Capacity = "bad", -1
	bad.Spec.OrdersFrom.ConfigMap = "../orders"
	f.create(late)
	f.create(bad)
	wantText(t, readiness(&f.awaitPhase("day", v1alpha1.PhaseFailed, v1alpha1.ReasonDeadlineExceeded).Status).message, `"stores"`)
	f.awaitPhase("bad", v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidPlan)
}

func TestOddInputRaisesAnEvent(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	plan := day("day", 9)
	plan.Spec.Stops[4].Location = &v1alpha1.Location{}
	f.create(plan)
	f.awaitEvent(corev1.EventTypeWarning, reasonOddInput, "s4")
}
