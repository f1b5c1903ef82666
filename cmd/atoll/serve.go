package main

import (
	"cmp"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/folder"
	"github.com/atoll-routing/atoll/internal/board/page"
)

// Secrets come from the environment, since anyone on a machine can read a command line.
const (
	tokenVariable         = "ATOLL_TOKEN"
	webhookVariable       = "ATOLL_WEBHOOK_URL"
	webhookSecretVariable = "ATOLL_WEBHOOK_SECRET" //nolint:gosec // It is only the name.
)

type serveFlags struct {
	listen, address string
	local           folder.Options
	cluster         boardOnCluster
}

func newServeCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve DIR",
		Short: "Open the board: a page for dispatchers and drivers, and an API",
		Long: `Open the board: a page for dispatchers and drivers, and an API for other systems. It keeps each day
in DIR, as files that the other commands read, and solves in this process.

It prints an address with a token, which ATOLL_TOKEN replaces. With ATOLL_WEBHOOK_URL and
ATOLL_WEBHOOK_SECRET, it tells that address of each day that finishes or is published.`,
		Example: `  atoll serve days
  atoll serve days --url https://board.example.com --valhalla http://localhost:8002`,
		Args: func(cmd *cobra.Command, args []string) error {
			if f.cluster.enabled {
				return arguments()(cmd, args)
			}
			return arguments("DIR")(cmd, args)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.listen, "listen", "127.0.0.1:8080", "listen on this `address`")
	flags.StringVar(&f.address, "url", "", "the `URL` at which people reach the board, if a proxy stands before it")
	flags.IntVar(&f.local.MaxSearches, "max-searches", 2, "refuse to search more than `N` days at once")
	flags.IntVar(&f.local.MaxIslands, "max-islands", min(max(4, runtime.NumCPU()), v1alpha1.MaxIslands), "give a search at most `N` islands")
	addServerFlags(cmd, &f.local.Servers, "fetch road distances and times")
	addCacheFlags(cmd, &f.local.Servers.Cache)
	f.cluster.add(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := f.options(cmd)
		if err != nil {
			return usageError(cmd, err)
		}
		ctx, stop := interruptible(cmd.Context())
		defer stop()
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", f.listen)
		if err != nil {
			return fmt.Errorf("%w; choose another address with --listen", err)
		}
		defer listener.Close()
		if f.cluster.enabled {
			return f.cluster.serve(ctx, listener, options, f.local.Servers)
		}
		return f.serveFolder(ctx, cmd, listener, options, args[0])
	}
	return cmd
}

func (f *serveFlags) options(cmd *cobra.Command) (options board.Options, err error) {
	options = board.Options{Page: page.Handler(), MaxIslands: f.local.MaxIslands, Version: version, Log: slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))}
	if f.local.MaxSearches < 1 || f.local.MaxIslands < 1 || f.local.MaxIslands > v1alpha1.MaxIslands {
		return options, fmt.Errorf("--max-searches and --max-islands must be at least 1, and the islands at most %d", v1alpha1.MaxIslands)
	}
	if f.address != "" {
		at, err := url.Parse(strings.TrimSuffix(f.address, "/"))
		if err != nil || at.Scheme != "http" && at.Scheme != "https" || at.Host == "" || *at != (url.URL{Scheme: at.Scheme, Host: at.Host}) {
			return options, errors.New("--url must be a scheme and a host with no path, such as https://board.example.com")
		}
		options.URL = at
	}
	if address := os.Getenv(webhookVariable); address != "" {
		if options.Webhook, err = board.NewWebhook(address, os.Getenv(webhookSecretVariable)); err != nil {
			return options, fmt.Errorf("%s and %s: %w", webhookVariable, webhookSecretVariable, err)
		}
	}
	return options, f.local.Servers.Check()
}

func (f *serveFlags) serveFolder(ctx context.Context, cmd *cobra.Command, listener net.Listener, options board.Options, dir string) error {
	const shortestToken = 16
	token := os.Getenv(tokenVariable)
	if token != "" && len(token) < shortestToken {
		return fmt.Errorf("%s must have at least %d characters", tokenVariable, shortestToken)
	}
	f.local.Log = options.Log
	store, err := folder.Open(dir, f.local)
	if err != nil {
		return err
	}
	defer store.Close()
	if options.Key, err = store.Key(); err != nil {
		return err
	}
	token = cmp.Or(token, hex.EncodeToString(options.Key.For("token")[:shortestToken]))
	own := *listener.Addr().(*net.TCPAddr)
	if !own.IP.IsLoopback() && options.URL == nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning: the board has no TLS of its own, so others on the network can read its token and its links; put a proxy before it")
	}
	if own.IP.IsUnspecified() {
		own.IP = net.IPv4(127, 0, 0, 1)
	}
	login := *cmp.Or(options.URL, &url.URL{Scheme: "http", Host: own.String()})
	login.Path, login.RawQuery = "/login", url.Values{"token": {token}}.Encode()
	options.Store, options.Gate = store, board.NewTokenGate(token, options.Key, login.Scheme == "https")
	fmt.Fprintf(cmd.ErrOrStderr(), "The board is open at\n\n  %s\n\nCtrl-C closes it. A search that is under way goes on at the next start.\n", &login)
	return serve(ctx, listener, options)
}

func serve(ctx context.Context, listener net.Listener, options board.Options) error {
	const patience = 10 * time.Second
	server := &http.Server{
		Handler: board.New(ctx, options), ReadHeaderTimeout: patience, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 64 << 10,
		// Streams end with it.
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	closing, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	if server.Shutdown(closing) != nil {
		return server.Close()
	}
	return nil
}
