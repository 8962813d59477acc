package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"iap/internal/serve/editor"
)

func editCommand(a *app) *cobra.Command {
	var addr string
	var noOpen bool
	cmd := &cobra.Command{
		Use:   "edit",
		Short: "Write the plan in a browser",
		Long: `Write the plan in a browser, into the same files that Notepad and Excel can change.

Outside an incident, it offers to start one or to open a recent one. Only those
who have the link that it prints can get in.`,
		Example: "  iap edit\n  iap edit --addr 0.0.0.0:1314    (lets unit leaders on a trusted network join)",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			server, err := a.listen(addr, cmd.Flags().Changed("addr"))
			if err != nil {
				return err
			}
			opt := editor.Options{Dir: ".", Browser: a.browser(), Now: a.now}
			if dir, err := os.UserConfigDir(); err == nil {
				opt.RecentFile = filepath.Join(dir, "iap", "recent.json")
			}
			// Explorer starts the program in its own folder, which is no place to keep an incident.
			if home, err := os.UserHomeDir(); err == nil && a.fromExplorer && a.incident().Open().File == "" {
				opt.Dir = filepath.Join(home, "Documents")
			}
			e := editor.New(server, opt)
			a.sayf("The editor is at %s", e.URL())
			for _, url := range e.GuestURLs() {
				a.sayf("Others on this network can join at %s", url)
			}
			a.sayf("Keep this window open while you work. To stop, close it or press Ctrl+C.")
			if !noOpen {
				a.openInBrowser(e.URL())
			}
			return e.Run(cmd.Context())
		},
	}
	cmd.Flags().StringVar(&addr, "addr", "127.0.0.1:1314", "the `host:port` to serve on")
	cmd.Flags().BoolVar(&noOpen, "no-open", false, "print the editor's address, and open no browser")
	return cmd
}

// openInBrowser shows an address in the person's default browser.
func (a *app) openInBrowser(url string) {
	cmd := exec.Command("xdg-open", url)
	switch runtime.GOOS {
	case "windows":
		cmd = exec.Command("rundll32", "url.dll,FileProtocolHandler", url)
	case "darwin":
		cmd = exec.Command("open", url)
	}
	if err := cmd.Start(); err != nil {
		a.warnf("No browser could be opened. Copy the address above into one.")
		return
	}
	go func() { _ = cmd.Wait() }() // The address is on the console if this fails.
}

// explorerArgs returns what to run when Explorer starts the program. A double-click opens the editor, and so does
// dropping an incident's folder on the program. A shortcut's own arguments run as they are.
func explorerArgs(args []string) []string {
	if len(args) == 0 {
		return []string{"edit"}
	}
	if info, err := os.Stat(args[0]); err == nil && info.IsDir() && filepath.IsAbs(args[0]) && len(args) == 1 {
		return []string{"-C", args[0], "edit"}
	}
	return args
}

// holdWindow keeps the window that Explorer opened on the screen, so that an error can be read.
func (a *app) holdWindow() {
	if term.IsTerminal(int(os.Stdin.Fd())) {
		a.warnf("Press Enter to close this window.")
		bufio.NewScanner(os.Stdin).Scan()
	}
}
