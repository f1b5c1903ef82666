//go:build browser

package board_test

import (
	"net/http"
	"strings"
	"testing"
)

func TestPageAppliesARemedyAndSweepsTheFleet(t *testing.T) {
	server := open(t, t.TempDir(), withPage)
	server.Do("PUT plans/monday", strings.Replace(markedDay, `end: "09:00"`, `end: "06:30"`, 1)).Expect(http.StatusAccepted)
	server.Finished("monday")
	b := openMonday(t, server)
	b.Click("#tab-advice")
	b.Await("#panel .remedy", "served if s2 stays open until")
	b.Await("#costs h2", "Cost to serve")
	b.Click("#panel .remedy button")
	b.submit()
	if !server.Finished("monday").Status.Result.IsComplete() {
		t.Fatal("the order is still unserved")
	}
	b.Await("#panel .remedy")

	b.Click("#open-what-if")
	b.Fill("from", "1", "to", "2")
	b.Click("#compare")
	b.Await("#what-if tbody th", "As it is", "1 of "+markup, "2 of "+markup)
	b.Middle("#what-if svg")
}
