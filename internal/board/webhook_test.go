package board_test

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
)

func TestTheWebhookIsSignedRetriedAndFollowsNoRedirect(t *testing.T) {
	const secret = "whsec_c2VjcmV0LWZvci10aGVzZS10ZXN0cy1vbmx5IQ==" //nolint:gosec // It opens nothing.
	verifier, err := standardwebhooks.NewWebhook(secret)
	boardtest.Must(t, err)
	type message struct {
		id string
		board.Announcement
	}
	var calls atomic.Int32
	received := make(chan message, 10)
	receiver := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		m := message{id: r.Header.Get("webhook-id")}
		if verifier.Verify(body, r.Header) != nil || json.Unmarshal(body, &m.Announcement) != nil || r.URL.Path != "/hook" {
			t.Errorf("%s got %s with %v", r.URL, body, r.Header)
		}
		if received <- m; calls.Add(1) == 1 {
			http.Redirect(w, r, "/elsewhere", http.StatusTemporaryRedirect)
		}
	}))
	t.Cleanup(receiver.Close)
	hook, err := board.NewWebhook(receiver.URL+"/hook", secret)
	boardtest.Must(t, err)
	withHook := func(o *board.Options) { o.Webhook = hook }

	b, routes := solved(t, withHook)
	first, retry := <-received, <-received
	if first != retry || first.Type != "plan.finished" || first.Data.Name != "monday" || first.Data.Cost != routes.Cost {
		t.Errorf("got %+v and then %+v", first, retry)
	}
	b.Post("monday", "publish", "").Expect(http.StatusOK)
	second := <-received
	if second.Type != "plan.published" || second.Data.Published.Revision != 1 {
		t.Errorf("got %+v", second)
	}
	// A board cannot know what was lost in a crash, so it repeats what is recent, under the same ids.
	b.close()
	open(t, b.dir, withHook)
	if again := map[string]bool{(<-received).id: true, (<-received).id: true}; !again[first.id] || !again[second.id] {
		t.Errorf("got %v", again)
	}
}

func TestAWebhookNeedsAnAddressAndASecret(t *testing.T) {
	for _, given := range [][2]string{{"file:///tmp/x", "c2VjcmV0LWZvci10aGVzZS10ZXN0cy1vbmx5IQ=="}, {"https://erp.example", ""}, {"https://erp.example", "c2hvcnQ="}} {
		if _, err := board.NewWebhook(given[0], given[1]); err == nil {
			t.Errorf("%q is taken", given)
		}
	}
}
