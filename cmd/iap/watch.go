package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"iap"
	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/serve"
	"iap/internal/serve/live"
	"iap/internal/serve/watch"
	"iap/internal/source"
	"iap/internal/workflow"
)

func watchCommand(a *app) *cobra.Command {
	var addr string
	var noPDF bool
	cmd := &cobra.Command{
		Use:   "watch",
		Short: "Preview the site in a browser, and reload it on every save",
		Long: `Preview the site in a browser, and reload it on every save.

After a bad edit the last good page stays, under a banner that says what to
fix. The assembly board is at /board.html. Nothing is written to disk.`,
		Example: "  iap watch\n  iap watch --addr 0.0.0.0:1313    (lets others on the network read the draft)",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			server, err := a.listen(addr, cmd.Flags().Changed("addr"))
			if err != nil {
				return err
			}
			return a.watch(cmd.Context(), server, noPDF)
		},
	}
	cmd.Flags().StringVar(&addr, "addr", "127.0.0.1:1313", "the `host:port` to serve on")
	cmd.Flags().BoolVar(&noPDF, "no-pdf", false, "offer no PDFs, and start no browser")
	return cmd
}

// listen takes any free port if the usual one is taken, unless the person chose the address.
func (a *app) listen(addr string, isChosen bool) (*serve.Server, error) {
	server, err := serve.Listen(addr)
	if errors.Is(err, serve.ErrPortTaken) && !isChosen {
		a.warnf("%s is taken, so another port is used.", addr)
		return serve.Listen("127.0.0.1:0")
	}
	return server, err
}

func (a *app) watch(ctx context.Context, server *serve.Server, noPDF bool) error {
	if inc := a.incident().Open(); inc.File == "" {
		a.report(inc.Diags)
		return errors.Join(server.Close(), workflow.ErrProblems)
	}
	var printer *browser.Browser
	if err := a.browser().Installed(); err == nil && !noPDF {
		printer = a.browser()
	} else if !noPDF {
		a.warnf("The preview has no PDFs: %v", err)
	}
	group, groupCtx := errgroup.WithContext(ctx)
	session := live.New(groupCtx, source.Dir("."), iap.Builtin, printer)
	watcher := watch.New(".", workflow.SourceFolders)
	var shown diag.List
	rebuild := func() {
		site, problems, err := session.Rebuild(groupCtx)
		switch {
		case err != nil:
			return // a build in memory fails only when the program is stopping
		case site == nil:
			server.Update(nil, problems)
		default:
			server.Update(site, problems)
		}
		// What was already on the console is not repeated on every save.
		a.report(slices.DeleteFunc(slices.Clone(problems), func(d diag.Diagnostic) bool { return slices.Contains(shown, d) }))
		shown = problems
		a.sayf("%s built: %s", a.now().Format(time.TimeOnly), counts(problems))
	}
	rebuild()
	a.sayf("Open %s (the assembly board: %[1]sboard.html). Press Ctrl+C to stop.", server.URL())
	group.Go(func() error { return server.Serve(groupCtx) })
	group.Go(func() error { return watcher.Run(groupCtx, rebuild) })
	if err := group.Wait(); err != nil {
		return fmt.Errorf("the preview has stopped: %w", err)
	}
	return nil
}
