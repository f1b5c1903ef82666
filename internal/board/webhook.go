package board

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/cenkalti/backoff/v5"
	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"k8s.io/client-go/util/workqueue"

	"github.com/atoll-routing/atoll/internal/result"
)

const (
	// retryFor is how long a message is tried. A board that starts sends again what is as recent as that.
	retryFor        = time.Hour
	deliveryTimeout = 15 * time.Second
)

// Webhook is the one address that the board calls. Only its administrator can name it.
type Webhook struct {
	address string
	signer  *standardwebhooks.Webhook
	client  http.Client
}

// NewWebhook takes a secret in base64, with or without whsec_ before it. No error repeats the address.
func NewWebhook(address, secret string) (*Webhook, error) {
	if parsed, err := url.Parse(address); err != nil || parsed.Host == "" || parsed.Scheme != "http" && parsed.Scheme != "https" {
		return nil, errors.New("the webhook's address must begin with https:// or http://")
	}
	const shortestSecret = 32
	signer, err := standardwebhooks.NewWebhook(secret)
	if err != nil || len(secret) < shortestSecret {
		return nil, errors.New("the webhook needs a secret of at least 24 bytes in base64, such as openssl rand -base64 32 prints")
	}
	noRedirect := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &Webhook{address: address, signer: signer, client: http.Client{Timeout: deliveryTimeout, CheckRedirect: noRedirect}}, nil
}

// Announcement is the body of a webhook's message.
type Announcement struct {
	Type      string    `json:"type" enum:"plan.finished,plan.published"`
	Timestamp time.Time `json:"timestamp"`
	Data      Summary   `json:"data"`
}

// announcements returns what is recent of a day, by ids that any board would give it.
func announcements(day *Day) map[string]Announcement {
	recent := map[string]Announcement{}
	add := func(kind, subject string, at time.Time, summary Summary) {
		if time.Since(at) < retryFor {
			recent["msg_"+Digest([]any{kind, day.Plan.UID, subject, at.Unix()})] = Announcement{Type: kind, Timestamp: at.UTC(), Data: summary}
		}
	}
	if status := &day.Plan.Status; result.Finished(day.Plan) && status.CompletionTime != nil {
		add("plan.finished", status.Run, status.CompletionTime.Time, summarise(day, day.Plan))
	}
	if published := day.Board.Published; published != nil {
		if shown, err := day.WithEdits(day.Plan); err == nil {
			add("plan.published", published.Kept, published.Time.Time, summarise(day, shown))
		}
	}
	return recent
}

// startWebhook returns the function that takes note of a changed day.
func (s *Server) startWebhook(ctx context.Context) func(Key) {
	if s.Webhook == nil {
		return func(Key) {}
	}
	changed := workqueue.NewTyped[Key]()
	context.AfterFunc(ctx, changed.ShutDown)
	go func() {
		const remembered = 100_000
		sent := NewCache[string, bool](remembered)
		announce := func(day *Day) {
			for id, announcement := range announcements(day) {
				if known, _ := sent.ContainsOrAdd(id, true); !known {
					go s.deliver(ctx, id, announcement)
				}
			}
		}
		days, err := s.Store.List(ctx)
		if err != nil {
			s.Log.Error("Cannot list the days for the webhook", "error", err)
		}
		for _, day := range days {
			announce(day)
		}
		for key, over := changed.Get(); !over; key, over = changed.Get() {
			if day, err := s.Store.Get(ctx, key); err == nil {
				announce(day)
			}
			changed.Done(key)
		}
	}()
	return changed.Add
}

func (s *Server) deliver(ctx context.Context, id string, announcement Announcement) {
	log := s.Log.With("id", id, "type", announcement.Type, "plan", announcement.Data.Name)
	_, err := backoff.Retry(ctx, func() (struct{}, error) { return struct{}{}, s.Webhook.post(ctx, id, announcement) },
		backoff.WithMaxElapsedTime(retryFor),
		backoff.WithNotify(func(err error, _ time.Duration) {
			log.Warn("The webhook failed, and will be tried again", "error", err)
		}))
	if err != nil && ctx.Err() == nil {
		log.Error("The webhook is given up", "error", err)
	}
}

func (w *Webhook) post(ctx context.Context, id string, announcement Announcement) error {
	body, err := json.Marshal(announcement)
	if err != nil {
		return err
	}
	now := time.Now()
	signature, err := w.signer.Sign(id, now, body)
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, w.address, bytes.NewReader(body))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set(standardwebhooks.HeaderWebhookID, id)
	request.Header.Set(standardwebhooks.HeaderWebhookTimestamp, strconv.FormatInt(now.Unix(), 10))
	request.Header.Set(standardwebhooks.HeaderWebhookSignature, signature)
	response, err := w.client.Do(request)
	if err != nil {
		return errors.Unwrap(err) // The address may hold a key.
	}
	defer response.Body.Close()
	if response.StatusCode/100 != 2 {
		return fmt.Errorf("the answer is %d", response.StatusCode)
	}
	return nil
}
