package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// finishable returns a context that the first Ctrl-C ends, which asks a search to finish, and one that the second
// or SIGTERM ends, which stops it at once. A signal after that ends the program.
func finishable(parent context.Context) (asked, stopped context.Context, stop func()) {
	stopped, stop = signal.NotifyContext(parent, syscall.SIGTERM)
	asked, ask := context.WithCancel(stopped)
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		defer signal.Stop(interrupts)
		for _, step := range []func(){ask, stop} {
			select {
			case <-interrupts:
			case <-stopped.Done():
			}
			step()
		}
	}()
	return asked, stopped, stop
}
