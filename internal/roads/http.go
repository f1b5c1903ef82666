package roads

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/cenkalti/backoff/v5"
)

const (
	requestTimeout = 2 * time.Minute
	firstPause     = 500 * time.Millisecond
	maxTries       = 4
	// maxRetryAfter bounds the seconds of a wait that the server asks for.
	maxRetryAfter = 30
)

// Request is a GET, or with a body of JSON a POST. Its path and query are sent as they are.
type Request struct {
	Path, Query string
	Body        []byte
}

// Reply is an answer that asking again would not change.
type Reply struct {
	Status int
	Body   []byte
}

// Foreign is the error for a reply that is not in an engine's protocol. That is ErrUnavailable, since
// a proxy may be answering for a server that is down.
func (r Reply) Foreign(engine Engine) error {
	if r.Status == http.StatusUnauthorized || r.Status == http.StatusForbidden {
		return fmt.Errorf("%s is %w: the server answers %d %s; is its key given, and still valid?",
			engine.Name(), ErrUnavailable, r.Status, http.StatusText(r.Status))
	}
	return fmt.Errorf("%s is %w: the server answers %d %s, but not as %[1]s does; is the URL the server's base?",
		engine.Name(), ErrUnavailable, r.Status, http.StatusText(r.Status))
}

// ask tries again while the failure may be a passing one. It reads at most maxBytes of a reply.
func (c *Client) ask(ctx context.Context, request Request, maxBytes int) (Reply, error) {
	if err := ctx.Err(); err != nil {
		return Reply{}, err
	}
	if c.offline {
		return Reply{}, ErrNotCached
	}
	var last error
	reply, err := backoff.Retry(ctx, func() (Reply, error) {
		reply, retryAfter, err := c.askOnce(ctx, request, maxBytes)
		if last = err; retryAfter > 0 {
			return reply, backoff.RetryAfter(min(retryAfter, maxRetryAfter))
		}
		return reply, err
	}, backoff.WithMaxTries(maxTries), backoff.WithBackOff(&backoff.ExponentialBackOff{
		InitialInterval: c.pause, RandomizationFactor: 0.2, Multiplier: 2, MaxInterval: c.pause << maxTries,
	}))
	switch {
	case err == nil:
		return reply, nil
	case ctx.Err() != nil:
		return Reply{}, ctx.Err()
	}
	return Reply{}, fmt.Errorf("%s is %w: %w (tried %d times)", c.engine.Name(), ErrUnavailable, last, maxTries)
}

// askOnce also returns the seconds after which a busy server asks to be tried again.
func (c *Client) askOnce(ctx context.Context, r Request, maxBytes int) (Reply, int, error) {
	response, err := c.send(ctx, r)
	// Its text holds the URL, which may hold a key.
	if failure, ok := errors.AsType[*url.Error](err); ok {
		err = failure.Err
	}
	if err != nil {
		return Reply{}, 0, err
	}
	defer response.Body.Close()
	status := response.StatusCode
	if status == http.StatusTooManyRequests || status == http.StatusRequestTimeout || status >= http.StatusInternalServerError {
		retryAfter, _ := strconv.Atoi(response.Header.Get("Retry-After"))
		return Reply{}, retryAfter, fmt.Errorf("it answers %d %s", status, http.StatusText(status))
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, int64(maxBytes)))
	return Reply{Status: status, Body: body}, 0, err
}

func (c *Client) send(ctx context.Context, r Request) (*http.Response, error) {
	method := http.MethodGet
	if r.Body != nil {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(ctx, method, c.address(r), bytes.NewReader(r.Body))
	if err != nil {
		return nil, err
	}
	if request.Header, err = readHeaders(c.options.HeadersFile); err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", cmp.Or(request.UserAgent(), "atoll"))
	if r.Body != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	return c.http.Do(request)
}

// address is written by hand after the base, since OSRM wants its commas and semicolons unescaped.
func (c *Client) address(r Request) string {
	base := *c.base
	query := strings.Trim(r.Query+"&"+base.RawQuery, "&")
	base.RawQuery, base.Fragment, base.ForceQuery = "", "", false
	return strings.TrimSuffix(strings.TrimRight(base.String(), "/")+r.Path+"?"+query, "?")
}
