package board_test

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/board/folder"
)

const token = "a-token-for-these-tests"

// running is a board on a folder.
type running struct {
	*boardtest.Client
	dir   string
	key   board.Signer
	close func()
}

func open(tb testing.TB, dir string, change ...func(*board.Options)) *running {
	log := slog.New(slog.NewTextHandler(tb.Output(), nil))
	store, err := folder.Open(dir, folder.Options{MaxSearches: 2, MaxIslands: 4, Log: log})
	boardtest.Must(tb, err)
	key, err := store.Key()
	boardtest.Must(tb, err)
	options := board.Options{Store: store, Gate: board.NewTokenGate(token, key, false), Key: key, MaxIslands: 4, Version: "test", Log: log}
	for _, change := range change {
		change(&options)
	}
	ctx, cancel := context.WithCancel(tb.Context())
	server := httptest.NewServer(board.New(ctx, options))
	b := &running{Client: &boardtest.Client{T: tb, URL: server.URL, Token: token}, dir: dir, key: key, close: sync.OnceFunc(func() {
		cancel()
		server.CloseClientConnections()
		server.Close()
		boardtest.Must(tb, store.Close())
	})}
	tb.Cleanup(b.close)
	return b
}

// solved returns a board on which boardtest.Day is solved as monday.
func solved(tb testing.TB, change ...func(*board.Options)) (*running, *v1alpha1.Result) {
	b := open(tb, tb.TempDir(), change...)
	b.Do("PUT plans/monday", boardtest.Day).Expect(http.StatusAccepted)
	return b, b.Finished("monday").Status.Result
}

// endless is a day whose search goes on until it is stopped.
var endless = strings.Replace(boardtest.Day, "maxIterations: 3", "timeLimit: 1h", 1)

// form returns a body and its Content-Type header.
func form(tb testing.TB, parts ...string) (body string, header string) {
	var out bytes.Buffer
	w := multipart.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		part, err := w.CreateFormFile(parts[i], "../../etc/"+parts[i])
		boardtest.Must(tb, err)
		_, err = io.WriteString(part, parts[i+1])
		boardtest.Must(tb, err)
	}
	boardtest.Must(tb, w.Close())
	return out.String(), "Content-Type: " + w.FormDataContentType()
}

func asJSON[T any](tb testing.TB, value T) string {
	data, err := json.Marshal(value)
	boardtest.Must(tb, err)
	return string(data)
}
