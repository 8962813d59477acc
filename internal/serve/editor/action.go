package editor

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"iap/internal/serve"
	"iap/internal/workflow"
)

// outcome is what became of pressing a button.
type outcome struct {
	// Go is the address to show next. Note is a passing remark.
	Go, Note string

	// The rest stays on the screen, in this order.
	Summary  string
	Lines    []string
	Items    []link
	Problems []problem
	Links    []link
}

// actionLine is one line of an action's answer: progress, or else the end.
type actionLine struct {
	Progress *progress `json:"progress,omitempty"`
	Go       string    `json:"go,omitempty"`
	Note     string    `json:"note,omitempty"`
	Error    string    `json:"error,omitempty"`
	HTML     string    `json:"html,omitempty"`
}

type progress struct {
	Done  int    `json:"done"`
	Total int    `json:"total"`
	What  string `json:"what"`
}

// action answers a button with lines of JSON.
func action(do func(*request) (outcome, error)) func(*request) error {
	return func(r *request) error {
		r.w.Header().Set("Content-Type", "application/x-ndjson")
		result, err := do(r)
		if r.MultipartForm != nil {
			_ = r.MultipartForm.RemoveAll() // What is left is in the system's temporary folder.
		}
		var html strings.Builder
		if err := templates()["layout.html"].ExecuteTemplate(&html, "outcome", result); err != nil {
			return err
		}
		line := actionLine{Go: result.Go, Note: result.Note, HTML: strings.TrimSpace(html.String())}
		if err != nil {
			line.Go = ""
			line.Error = explain(err)
		}
		r.tell(line)
		return nil
	}
}

// tell sends a line at once. It fails only if the page was closed, which does not stop the work.
func (r *request) tell(line actionLine) {
	_ = json.NewEncoder(r.w).Encode(line)
	_ = http.NewResponseController(r.w).Flush()
}

// work returns the incident's workflow, with its progress sent to the page. Read the request's fields first.
func (r *request) work(first string) workflow.Incident {
	var mu sync.Mutex
	var last progress
	var lastAt time.Time
	report := func(done, total int, what string) {
		mu.Lock()
		defer mu.Unlock()
		if what == last.What && time.Since(lastAt) < 100*time.Millisecond {
			return
		}
		last = progress{done, total, what}
		lastAt = time.Now()
		r.tell(actionLine{Progress: &progress{done, total, strings.TrimSuffix(sentence(what), ".") + "…"}})
	}
	report(0, 0, first)
	incident := r.ws.Incident
	incident.Progress = report
	incident.Notice = func(text string) { report(0, 0, text) }
	return incident
}

// flagNames rewords the messages that name a flag of the command line.
var flagNames = strings.NewReplacer(
	workflow.ErrWarnings.Error(), "fix them, or check “Approve in spite of the warnings”",
	"give --anyway", "check “Print in spite of errors”",
	"--draft prints", "“The working copy” prints",
	"errors above", "errors below",
	"--timezone", "time zone", "--start", "start", "--hours", "length in hours", "--shift", "shift",
	"--reason", "the reason", "--from", "the earlier incident", "--out", "the file", "DEST", "the folder",
)

func explain(err error) string {
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return "That is too large to send at once. The limit is 200 MB."
	}
	return sentence(flagNames.Replace(err.Error()))
}

// field returns what was typed in one of a button's fields.
func (r *request) field(name string) string { return strings.TrimSpace(r.FormValue(name)) }

// pathField also takes off the quotes that Explorer's "Copy as path" adds.
func (r *request) pathField(name string) string { return strings.Trim(r.field(name), `"`) }

func (r *request) isChecked(name string) bool { return r.FormValue(name) != "" }

// maxHeld is how many files a downloads keeps in memory.
const maxHeld = 8

// downloads holds the last few files that are on their way to or from a browser.
type downloads struct {
	mu    sync.Mutex
	files []heldFile
}

type heldFile struct {
	id, name string
	data     []byte
}

func (d *downloads) hold(name string, data []byte) (id string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	id = rand.Text()
	d.files = append(d.files, heldFile{id, name, data})
	if len(d.files) > maxHeld {
		d.files = slices.Delete(d.files, 0, 1)
	}
	return id
}

func (d *downloads) find(id string) (heldFile, bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if i := slices.IndexFunc(d.files, func(f heldFile) bool { return f.id == id }); i >= 0 {
		return d.files[i], true
	}
	return heldFile{}, false
}

// offer returns a link that opens a file.
func (r *request) offer(text, name string, data []byte) link {
	id := r.editor.downloads.hold(name, data)
	return link{Href: "/edit/_/download/" + id + "/" + url.PathEscape(name), Text: text, NewTab: true}
}

func sendDownload(r *request) error {
	file, ok := r.editor.downloads.find(r.PathValue("id"))
	if !ok {
		return notFound("That file is no longer kept. Make it again.")
	}
	serve.Send(r.w, http.StatusOK, serve.ContentType(file.name), file.data)
	return nil
}
