package cluster_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/board/cluster"
)

func TestADaysEditsGoToItsRoutingDayAndGitKeepsThePlan(t *testing.T) {
	t.Parallel()
	namespace := team(t)
	stranger, provider := open(t)
	ana := in(t, provider.SignIn(stranger, "ana@example.com", namespace), namespace)
	boardtest.Must(t, admin.Create(t.Context(), &corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Namespace: namespace, Name: "orders"}, Data: map[string]string{"orders.csv": "id,demand\nn1,3\nn2,4\ns1,2\ns2,5\n"},
	}))
	text := strings.Replace(boardtest.Day, "  islands: 1\n", "  islands: 1\n  ordersFrom: {configMap: orders, key: orders.csv}\n", 1)
	p := applyFromGit(t, namespace, text)
	eventually(t, "the plan", func() bool { return ana.Do("GET plans/monday", "").Status == http.StatusOK })
	ana.Do("PUT plans/monday", boardtest.Day).Expect(http.StatusConflict, "kustomize-controller")

	ana.Do("POST plans/monday/search", `{"islands":3}`).Expect(http.StatusOK)
	eventually(t, "three islands", func() bool {
		var rings appsv1.StatefulSetList
		return admin.List(t.Context(), &rings, client.InNamespace(namespace)) == nil && len(rings.Items) == 1 && *rings.Items[0].Spec.Replicas == 3
	})
	routes := settle(t, ana)
	north, south := boardtest.TripTo(routes, "n1"), boardtest.TripTo(routes, "s1")
	stale := "If-Match: " + ana.Status("monday").Tag
	move := fmt.Sprintf(`{"kind":"move","from":{"trip":%q,"order":"n1"},"to":{"trip":%q}}`, north.ID, south.ID)
	ana.Post("monday", "edits", move).Expect(http.StatusOK, `"changedBy":"ana@example.com"`, `"finished":true`)
	ana.Do("POST plans/monday/undo", "", stale).Expect(http.StatusPreconditionFailed)

	ana.Do("POST plans/monday/events", `{"replan":{},"amendments":[{"stop":"n2","order":"PO7","demand":1}]}`).Expect(http.StatusOK)
	routes = settle(t, ana)
	if kept := boardtest.TripTo(routes, "n1"); kept.ID != south.ID || !kept.Locked || boardtest.TripTo(routes, "n2").Load != 5 {
		t.Fatalf("the operator has lost the edit or the order: %+v", routes.Routes)
	}
	ana.Do("GET plans/monday/routes.csv", "").Expect(http.StatusOK, "PO7")
	ana.Post("monday", "publish", "").Expect(http.StatusOK)

	north = boardtest.TripTo(routes, "n2")
	driver := ana.Driver("monday", north.Vehicle)
	for range 2 {
		driver.Do("POST driver/taps", fmt.Sprintf(`{"kind":"Refused","trip":%q,"stop":"n2","at":%q}`, north.ID, north.Visits[0].Departure)).Expect(http.StatusOK)
	}
	if status := ana.Status("monday"); !status.Finished || status.Unplanned != 1 {
		t.Errorf("a tap leaves %+v", status)
	}
	ana.Post("monday", "replan", "{}").Expect(http.StatusAccepted)
	if routes = settle(t, ana); routes.UnservedQuantity != 5 {
		t.Errorf("the refusal leaves %+v", routes)
	}
	ana.Post("monday", "publish", "").Expect(http.StatusOK)
	if own := boardtest.Read[board.DriverDay](driver.Do("GET driver", "")); own.Revision < 3 || own.Data.Day.Now == nil {
		t.Errorf("the driver has %+v", own)
	}

	var day v1alpha1.RoutingDay
	boardtest.Must(t, admin.Get(t.Context(), client.ObjectKey{Namespace: namespace, Name: "monday-2099-03-16"}, &day))
	boardtest.Must(t, admin.Get(t.Context(), client.ObjectKeyFromObject(p), p))
	if p.Generation != 1 || len(day.Spec.Events) != 1 || len(day.Spec.Amendments) != 1 || day.OwnerReferences[0].UID != p.UID {
		t.Errorf("the plan has generation %d, and its day is %+v", p.Generation, day)
	}
}

func TestAProgramSubmitsEditsAndDeletesAPlan(t *testing.T) {
	t.Parallel()
	namespace := team(t)
	stranger, _ := open(t)
	erp := in(t, stranger.As(tokenOf(t, namespace, cluster.Audience)), namespace)
	old := "If-Match: " + erp.Do("PUT plans/monday", boardtest.Day).Expect(http.StatusAccepted).Header.Get("ETag")
	more := strings.Replace(boardtest.Day, "demand: 3", "demand: 4", 1)
	erp.Do("PUT plans/monday", more, old).Expect(http.StatusAccepted)
	erp.Do("PUT plans/monday", boardtest.Day, old).Expect(http.StatusPreconditionFailed)
	erp.Do("PUT plans/monday", strings.Replace(more, "demand: 4", "demand: -4", 1)).Expect(http.StatusUnprocessableEntity, "spec.stops[0].demand")
	if north := boardtest.TripTo(settle(t, erp), "n1"); north.Load != 8 {
		t.Errorf("got %+v", north)
	}
	erp.Do("GET plans/monday/report.html?revision=1", "").Expect(http.StatusOK)
	erp.Do("DELETE plans/monday", "").Expect(http.StatusNoContent)
	erp.Do("GET plans/monday", "").Expect(http.StatusNotFound)

	erp.Do("PUT plans/undated", strings.Replace(boardtest.Day, `date: "2099-03-16"`, "", 1)).Expect(http.StatusAccepted)
	erp.Do("POST plans/undated/search", `{"islands":2}`).Expect(http.StatusConflict, "give it a date")
}
