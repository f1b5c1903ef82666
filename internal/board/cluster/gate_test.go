package cluster_test

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/board/cluster"
)

// requestsOnADay lists them from the API's description, so that a new one is tested too.
func requestsOnADay(c *boardtest.Client, name string) (lines []string) {
	api := boardtest.Read[struct {
		Paths map[string]map[string]json.RawMessage
	}](c.Do("GET openapi.json", ""))
	for path, methods := range api.Paths {
		for method := range methods {
			if strings.Contains(path, "{name}") {
				lines = append(lines, strings.ToUpper(method)+" "+strings.Replace(path, "{name}", name, 1))
			}
		}
	}
	return lines
}

func TestATeamSeesOnlyItsOwnNamespaces(t *testing.T) {
	t.Parallel()
	north, south := team(t), team(t)
	stranger, provider := open(t)
	ana := in(t, provider.SignIn(stranger, "ana@example.com", north), north)
	viewer := in(t, provider.SignIn(stranger, "vera@example.com", north+"-viewers"), north)
	bruno := in(t, provider.SignIn(stranger, "bruno@example.com", south), south)
	erp := in(t, stranger.As(tokenOf(t, south, cluster.Audience)), south)
	ana.Do("PUT plans/monday", boardtest.Day).Expect(http.StatusAccepted)
	// The namespace in a body counts for nothing.
	erp.Do("PUT plans/tuesday", strings.Replace(boardtest.Day, "{name: monday}", "{name: monday, namespace: "+north+"}", 1)).Expect(http.StatusAccepted)

	for caller, want := range map[*boardtest.Client][2]string{ana: {north, "monday"}, viewer: {north, "monday"}, bruno: {south, "tuesday"}, erp: {south, "tuesday"}} {
		anywhere := *caller
		anywhere.Namespace = ""
		days, session := boardtest.Read[board.PlanList](anywhere.Do("GET plans", "")).Items, boardtest.Read[board.Session](anywhere.Do("GET session", ""))
		if len(days) != 1 || days[0].Name != want[1] || !slices.Equal(session.Namespaces, want[:1]) {
			t.Errorf("%s sees %+v in %v", session.User, days, session.Namespaces)
		}
		anywhere.Do("GET plans/"+want[1], "").Expect(http.StatusBadRequest, "namespace")
	}
	lines := slices.Concat(requestsOnADay(ana, "monday"), requestsOnADay(ana, "missing"), []string{"GET plans"})
	if len(lines) < 40 {
		t.Fatalf("got only %v", lines)
	}
	stranger.Namespace, bruno.Namespace, erp.Namespace = north, north, north
	for _, line := range lines {
		stranger.Do(line, "{}").Expect(http.StatusUnauthorized)
		bruno.Do(line, "{}").Expect(http.StatusForbidden, "bruno@example.com may not")
		erp.Do(line, "{}").Expect(http.StatusForbidden)
		if !strings.HasPrefix(line, "GET") && !strings.HasSuffix(line, "/try") {
			viewer.Do(line, "{}").Expect(http.StatusForbidden)
		}
	}
	viewer.Do("GET plans/monday/day", "").Expect(http.StatusOK)
	ana.Do("DELETE plans/monday", "", "Sec-Fetch-Site: same-site").Expect(http.StatusForbidden)

	for _, token := range []string{"wrong", tokenOf(t, north), tokenOf(t, north, "another-service")} {
		stranger.As(token).Do("GET plans/monday", "").Expect(http.StatusUnauthorized)
	}
	boardtest.Must(t, admin.Delete(t.Context(), &rbacv1.RoleBinding{ObjectMeta: metav1.ObjectMeta{Namespace: north, Name: "atoll-viewer"}}))
	eventually(t, "a role to end", func() bool { return viewer.Do("GET plans/monday", "").Status == http.StatusForbidden })
}

func TestABoardServesOnlyItsNamespaces(t *testing.T) {
	t.Parallel()
	served, other := team(t), team(t)
	applyFromGit(t, other, boardtest.Day)
	stranger, _ := open(t, served)
	erp := in(t, stranger.As(tokenOf(t, other, cluster.Audience)), other)
	erp.Do("GET plans/monday", "").Expect(http.StatusNotFound)
	erp.Do("PUT plans/tuesday", boardtest.Day).Expect(http.StatusNotFound, "does not serve")
}

func TestEachWayOfNotSigningIn(t *testing.T) {
	t.Parallel()
	stranger, provider := open(t)
	for claim, value := range map[string]any{
		"forged": true, "iss": "https://other.example", "aud": "another-client", "exp": time.Now().Add(-time.Hour).Unix(), "nonce": "of another sign-in",
		"email_verified": false, "email": "", "groups": []string{"system:masters"},
	} {
		claims := boardtest.Claims{"email": "ana@example.com"}
		claims[claim] = value
		provider.Expect(claims)
		browser := provider.Browser(stranger)
		if login, session := browser.Do("GET /login", ""), browser.Do("GET session", ""); login.Status != http.StatusUnauthorized || session.Status != http.StatusUnauthorized {
			t.Errorf("with a bad %s: got %d and %d", claim, login.Status, session.Status)
		}
	}

	// The provider's answer to one browser is of no use in another.
	provider.Expect(boardtest.Claims{"email": "ana@example.com"})
	first, second := provider.Browser(stranger), provider.Browser(stranger)
	for _, browser := range []*boardtest.Client{first, second} {
		browser.HTTP.CheckRedirect = func(next *http.Request, _ []*http.Request) error {
			if next.URL.Path != "/authorize" {
				return http.ErrUseLastResponse
			}
			return nil
		}
	}
	callback := "GET " + strings.TrimPrefix(first.Do("GET /login", "").Header.Get("Location"), stranger.URL)
	stranger.Do(callback, "").Expect(http.StatusUnauthorized)
	second.Do("GET /login", "")
	second.Do(callback, "").Expect(http.StatusUnauthorized)
	var cookie string
	for _, set := range first.Do(callback, "").Expect(http.StatusSeeOther).Header.Values("Set-Cookie") {
		if pair, _, _ := strings.Cut(set, ";"); strings.HasPrefix(pair, "atoll-session=") {
			cookie = "Cookie: " + pair
		}
	}
	stranger.Do("GET session", "", cookie).Expect(http.StatusOK, "ana@example.com")
	first.Do("DELETE /login", "").Expect(http.StatusNoContent)
	stranger.Do("GET session", "", cookie).Expect(http.StatusUnauthorized)
}
