package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/util/cert"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/cluster"
	"github.com/atoll-routing/atoll/internal/load"
)

const clientSecretVariable = "ATOLL_OIDC_CLIENT_SECRET" //nolint:gosec // It is only the name.

// boardOnCluster holds the flags that the chart gives to serve. Its values describe them, so they are hidden.
type boardOnCluster struct {
	enabled           bool
	namespaces        []string
	keySecret, caFile string
	oidc              cluster.OIDC
}

func (c *boardOnCluster) add(cmd *cobra.Command) {
	flags := pflag.NewFlagSet("cluster", pflag.ContinueOnError)
	flags.BoolVar(&c.enabled, "cluster", false, "work on the RoutingPlans of the cluster that this pod is in")
	flags.StringSliceVar(&c.namespaces, "watch-namespace", nil, "serve only these `namespaces`")
	flags.StringVar(&c.keySecret, "key-secret", "", "keep the key of the drivers' links in the Secret `NAMESPACE/NAME`")
	flags.StringVar(&c.oidc.Issuer, "oidc-issuer", "", "sign people in at this `URL`")
	flags.StringVar(&c.oidc.ClientID, "oidc-client-id", "", "the board's `id` there")
	flags.StringSliceVar(&c.oidc.Scopes, "oidc-scopes", []string{"email", "profile"}, "the `scopes` to ask for, beside openid")
	flags.StringVar(&c.oidc.UsernameClaim, "oidc-username-claim", "email", "the `claim` with a person's name")
	flags.StringVar(&c.oidc.GroupsClaim, "oidc-groups-claim", "groups", "the `claim` with their groups")
	flags.StringVar(&c.oidc.Prefix, "oidc-prefix", "oidc:", "the `text` before both in RBAC")
	flags.StringVar(&c.caFile, "oidc-ca", "", "trust only the authorities in this `file` for the provider")
	flags.VisitAll(func(flag *pflag.Flag) { flag.Hidden = true })
	cmd.Flags().AddFlagSet(flags)
}

func (c *boardOnCluster) serve(ctx context.Context, listener net.Listener, options board.Options, servers load.Servers) error {
	namespace, name, named := strings.Cut(c.keySecret, "/")
	if !named {
		return errors.New("--cluster needs --key-secret NAMESPACE/NAME")
	}
	config, err := rest.InClusterConfig()
	if err != nil {
		return err
	}
	// Each request is held to its caller's rate already.
	config.QPS = -1
	if options.Key, err = cluster.Key(ctx, config, namespace, name); err != nil {
		return err
	}
	transport := http.DefaultTransport.(*http.Transport).Clone()
	if c.caFile != "" {
		transport.TLSClientConfig = &tls.Config{MinVersion: tls.VersionTLS12}
		if transport.TLSClientConfig.RootCAs, err = cert.NewPool(c.caFile); err != nil {
			return fmt.Errorf("--oidc-ca: %w", err)
		}
	}
	c.oidc.ClientSecret, c.oidc.Client = os.Getenv(clientSecretVariable), &http.Client{Transport: transport, Timeout: 15 * time.Second}
	signIn, err := cluster.NewSignIn(c.oidc, options.URL, options.Key, options.Log)
	if err != nil {
		return err
	}
	if options.Gate, err = cluster.NewGate(config, c.namespaces, signIn); err != nil {
		return err
	}
	if options.Store, err = cluster.NewStore(ctx, config, c.namespaces, servers); err != nil {
		return err
	}
	options.AnyHost = true
	options.Log.Info("The board is open", "address", listener.Addr())
	return serve(ctx, listener, options)
}
