package roads

import (
	"bufio"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/http"
	"net/textproto"
	"net/url"
	"os"
	"strings"
)

// No error here repeats a URL or a header, either of which may hold a key.

// readURL takes @FILE for the URL in that file.
func readURL(engine Engine, text string) (*url.URL, error) {
	if path, inFile := strings.CutPrefix(text, "@"); inFile {
		content, err := os.ReadFile(path)
		if err != nil {
			return nil, fmt.Errorf("reading the %s URL: %w", engine.Name(), err)
		}
		text = strings.TrimSpace(string(content))
	}
	base, err := url.Parse(text)
	if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Hostname() == "" {
		return nil, fmt.Errorf("the %s URL must start with http:// or https:// and name a host, as in http://localhost:5000", engine.Name())
	}
	return base, nil
}

// readHeaders is called for each request, so that a key can be replaced while the operator runs.
func readHeaders(path string) (http.Header, error) {
	if path == "" {
		return http.Header{}, nil
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("reading the headers: %w", err)
	}
	lines := bufio.NewReader(strings.NewReader(strings.TrimSpace(string(content)) + "\n\n"))
	header, err := textproto.NewReader(lines).ReadMIMEHeader()
	if err != nil || len(header) == 0 || lines.Buffered() > 0 {
		return nil, fmt.Errorf(`each line of %s must be a header, such as "Authorization: Bearer KEY"`, path)
	}
	return http.Header(header), nil
}

// transportFor trusts only the authorities in a file, or without one those of the system.
func transportFor(caFile string) (http.RoundTripper, error) {
	if caFile == "" {
		return http.DefaultTransport, nil
	}
	content, err := os.ReadFile(caFile)
	if err != nil {
		return nil, fmt.Errorf("reading the CA: %w", err)
	}
	roots := x509.NewCertPool()
	if !roots.AppendCertsFromPEM(content) {
		return nil, errors.New(caFile + " holds no certificate in PEM form")
	}
	transport := http.DefaultTransport.(*http.Transport).Clone()
	transport.TLSClientConfig = &tls.Config{RootCAs: roots}
	return transport, nil
}
