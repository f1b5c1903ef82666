package roads_test

import (
	"encoding/pem"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/osrm/osrmtest"
)

func writeFile(t *testing.T, path, content string) string {
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAServerBehindAKeyAndAPrivateCA(t *testing.T) {
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != "Bearer new" || r.Header.Get("X-Team") != "north" {
			w.WriteHeader(http.StatusForbidden)
			return
		}
		new(osrmtest.Server).ServeHTTP(w, r)
	}))
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	t.Chdir(t.TempDir())
	writeFile(t, "url", server.URL+"\n")
	writeFile(t, "ca", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})))
	writeFile(t, "headers", "Authorization: Bearer old")
	clientOf := func(text string) *roads.Client {
		settings, err := osrm.Server{}.With(roads.ParseSetting(text))
		if err != nil {
			t.Fatal(err)
		}
		client, err := osrm.New(settings)
		if err != nil {
			t.Fatal(err)
		}
		client.Hurry()
		return client
	}
	trusting := clientOf("truck=@url,ca=ca,headers=headers")
	for want, client := range map[string]*roads.Client{"403 Forbidden": trusting, "certificate": clientOf("truck=@url,headers=headers")} {
		if _, _, err := client.Matrix(t.Context(), specOf(2)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	writeFile(t, "headers", "Authorization: Bearer new\r\nx-team: north\r\n")
	matrixOf(t, trusting, specOf(2))
}

func TestABadFileIsNamedWithoutItsContent(t *testing.T) {
	key := writeFile(t, filepath.Join(t.TempDir(), "key"), "hunter2\n")
	for want, settings := range map[string]osrm.Server{
		"must start with http://": {URL: "@" + key},
		"must be a header":        {URL: "http://localhost", Options: roads.Options{HeadersFile: key}},
		"holds no certificate":    {URL: "http://localhost", Options: roads.Options{CAFile: key}},
	} {
		if _, err := osrm.New(settings); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
