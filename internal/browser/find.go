package browser

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// EnvVar names the environment variable that chooses the browser.
const EnvVar = "IAP_BROWSER"

// Find returns the browser to print with. It tries flag, then $IAP_BROWSER, then the installed
// Chrome, Edge or Chromium. If the user names a browser that does not exist, that is an error.
func Find(flag string) (string, error) {
	paths, err := findAll(flag)
	if err != nil {
		return "", err
	}
	return paths[0], nil
}

// findAll returns the chosen browser, or else every installed one, best first.
func findAll(flag string) ([]string, error) {
	choice, from := flag, "--browser"
	if choice == "" {
		choice, from = os.Getenv(EnvVar), EnvVar
	}
	if choice != "" {
		// The Windows shell keeps the quotes of set NAME="C:\Program Files\...".
		choice = strings.Trim(choice, `" `)
		path, err := exec.LookPath(choice)
		if err != nil {
			return nil, fmt.Errorf("%s names \"%s\", which is not a program on this computer; "+
				"give the full path of Chrome, Edge or Chromium, or leave %s out to use the installed one", from, choice, from)
		}
		return []string{path}, nil
	}

	tried := candidates(runtime.GOOS, os.Getenv)
	var paths []string
	for _, name := range tried {
		if path, err := exec.LookPath(name); err == nil {
			paths = append(paths, path)
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("no browser to make PDFs with was found (tried %s); "+
			"install Chrome, Edge or Chromium, or give its full path in --browser or %s", strings.Join(tried, ", "), EnvVar)
	}
	return paths, nil
}

// candidates lists the usual names and places of a browser on a system.
func candidates(goos string, getenv func(string) string) []string {
	var list []string
	switch goos {
	case "windows":
		for _, exe := range []string{
			`Google\Chrome\Application\chrome.exe`,
			`Microsoft\Edge\Application\msedge.exe`,
			`Chromium\Application\chrome.exe`,
		} {
			for _, root := range []string{"ProgramFiles", "ProgramFiles(x86)", "LocalAppData"} {
				if dir := getenv(root); dir != "" {
					list = append(list, dir+`\`+exe)
				}
			}
		}
		return append(list, "chrome.exe", "msedge.exe")
	case "darwin":
		for _, app := range []string{"Google Chrome", "Microsoft Edge", "Chromium"} {
			path := "/Applications/" + app + ".app/Contents/MacOS/" + app
			list = append(list, path)
			if home := getenv("HOME"); home != "" {
				list = append(list, home+path)
			}
		}
		return append(list, "chrome-headless-shell", "chromium")
	}
	// The headless shells come first because they start in half the time.
	return []string{
		"chromium-headless-shell", "chrome-headless-shell", "headless-shell",
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
		"microsoft-edge", "microsoft-edge-stable",
	}
}
