package editor

import (
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/serve/editor/history"
)

// operation is one edit, as queue.js sends it.
type operation struct {
	ID string
	// Op is set, paste, delete, up or down.
	Op string
	// Key is that of a field, a block or a table. Row and Column name a cell.
	Key    string
	Row    *rowRef
	Column string
	Text   string
	// Was starts with the value that the edit was made on. The rest are the sender's own earlier texts,
	// which may have been saved without its knowing.
	Was []string
	// After and Before are the ids of the rows above and below, nearest first. Past is the row to move past.
	After, Before []string
	Past          string
	// Rows and Columns are the cells that a paste may cover.
	Rows    []rowRef
	Columns []string
	// Insist is true once the person has seen a conflict and chosen their own edit.
	Insist     bool
	SentBefore bool
}

// rowRef is a row as the browser saw it.
type rowRef struct {
	ID, Seed string
	Cells    map[string]string
}

// saveAnswer has a result for each operation that was dealt with. Trouble says why the rest must be sent again.
type saveAnswer struct {
	Results  []saveResult `json:"results"`
	Version  string       `json:"version"`
	Trouble  string       `json:"trouble,omitempty"`
	Approved bool         `json:"approved,omitempty"`
}

type saveResult struct {
	// Stored is the value as the file now has it.
	Stored  string     `json:"stored"`
	Note    string     `json:"note,omitempty"`
	Problem *rejection `json:"problem,omitempty"`
}

// rejection is why one operation was not saved. Sending it again would not help: the person must decide.
type rejection struct {
	Message  string `json:"message"`
	Conflict bool   `json:"conflict,omitempty"`
	Theirs   string `json:"theirs"`
	// Anyway, if set, is the name of a button that sends the operation again with Insist.
	Anyway string `json:"anyway,omitempty"`
}

func (r *rejection) Error() string { return r.Message }

func conflict(message, theirs string) error {
	return &rejection{Message: message, Conflict: true, Theirs: theirs}
}

// checkAgainst fails if the file's value is not the one that the edit was made on.
func (op operation) checkAgainst(current string) error {
	same := func(text string) bool { return strings.TrimSpace(text) == strings.TrimSpace(current) }
	if same(op.Text) || slices.ContainsFunc(op.Was, same) {
		return nil
	}
	return conflict("Someone else changed this while you were typing.", current)
}

// replaced says what the edit was typed over, for the history.
func (op operation) replaced() string {
	const longest = 60
	if len(op.Was) == 0 || op.Was[0] == "" {
		return ""
	}
	was := []rune(strings.Join(strings.Fields(op.Was[0]), " "))
	if len(was) > longest {
		was = append(was[:longest], '…')
	}
	return " from “" + string(was) + "”"
}

// save applies a request's operations in order. Each is merged with the files as they are at that moment.
func (r *request) save(apply func(operation) (saveResult, error)) error {
	var ops []operation
	if err := json.NewDecoder(r.Body).Decode(&ops); err != nil {
		return refusal{http.StatusBadRequest, "Not saved", "The edit could not be read, or is too large."}
	}
	var answer saveAnswer
	if r.isLocked() {
		answer = saveAnswer{Trouble: errApproved.text, Approved: true}
		ops = nil
	}
	for _, op := range ops {
		result, err := r.saveOne(op, apply)
		if err != nil {
			answer.Trouble = sentence(err.Error())
			break
		}
		answer.Results = append(answer.Results, result)
	}
	answer.Version = r.editor.versionAt(r.URL.Path)
	r.w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(r.w).Encode(answer)
}

// saveOne returns an error only for what may pass by itself, such as a locked file or a full disk.
func (r *request) saveOne(op operation, apply func(operation) (saveResult, error)) (saveResult, error) {
	r.ws.store.Lock()
	defer r.ws.store.Unlock()
	result, err := apply(op)
	if errors.Is(err, errOvertaken) {
		result, err = apply(op)
	}
	if rejected, ok := errors.AsType[*rejection](err); ok {
		return saveResult{Problem: rejected}, nil
	}
	if refused, ok := errors.AsType[*amend.Refusal](err); ok {
		return saveResult{Problem: &rejection{Message: sentence(refused.Error())}}, nil
	}
	return result, err
}

func saveForm(r *request) error {
	page, err := r.page(r.pages(), r.PathValue("page"))
	if err != nil {
		return err
	}
	r.isRecord = isRecord(page)
	return r.save(func(op operation) (saveResult, error) {
		switch {
		case strings.HasPrefix(op.Key, textKey):
			return r.saveText(op, page.Files)
		case page.Form == nil:
			return r.saveSetting(op, figureSettings, sidecarOf(page))
		}
		s, err := r.startSaving(page)
		if err != nil {
			return saveResult{}, err
		}
		if op.Row != nil {
			return s.saveInTable(op)
		}
		return s.saveValue(op)
	})
}

// saving is a form as it is on the disk, while the store is locked.
type saving struct {
	*request
	page    *plan.Page
	target  amend.Target
	content *amend.Content
	ids     tableIDs
}

func (r *request) startSaving(page *plan.Page) (*saving, error) {
	files, err := r.readForm(page)
	if err != nil {
		return nil, err
	}
	s := &saving{request: r, page: page, target: files.target, content: amend.Read(files.target)}
	if s.content.Broken {
		// This is not a rejection, so the edit is tried again once the file is fixed.
		return nil, errors.New(firstError(s.content.Diags))
	}
	s.ids = r.ws.rows.of(r.formKey(page), s.content)
	return s, nil
}

func (s *saving) saveValue(op operation) (saveResult, error) {
	def := s.target.Def
	if err := op.checkAgainst(typedText(def, s.content, op.Key)); err != nil {
		return saveResult{}, err
	}
	change := amend.Op{Kind: amend.SetField, Key: op.Key, Text: op.Text}
	name := op.Key
	switch block := def.Block(op.Key); {
	case block != nil && block.Kind == form.ProseBlock:
		change.Kind = amend.SetProse
		name = block.Name()
	case isList(def, op.Key):
		change.Kind = amend.SetList
		change.List = splitList(op.Text)
	case def.Field(op.Key) != nil:
		name = def.Field(op.Key).Name()
	}
	result, err := s.write(history.Entry{What: "changed " + name + op.replaced(), Value: op.Key}, nil, change)
	if err != nil {
		return saveResult{}, err
	}
	return saveResult{Stored: typedText(def, result.Content, op.Key), Note: noteOf(result)}, nil
}

// write makes some changes to one key. If it is a table's, ids are those of the rows that they leave.
func (s *saving) write(entry history.Entry, ids []string, ops ...amend.Op) (*amend.Result, error) {
	result, err := amend.Apply(s.target, ops...)
	if err != nil {
		return nil, err
	}
	s.ws.rows.note(s.formKey(s.page), result.Content, ops[0].Key, ids)
	entry.By = s.person.Name
	entry.What = nameOf(s.page) + ": " + entry.What
	entry.Page = s.addressOf(s.page)
	return result, s.ws.store.commit(entry, changesOf(result.Files)...)
}

func changesOf(files []amend.Change) []history.Change {
	var changes []history.Change
	for _, file := range files {
		changes = append(changes, history.Change(file))
	}
	return changes
}

func noteOf(result *amend.Result) string { return sentence(strings.Join(result.Notes, "; ")) }

func splitList(text string) []string {
	var items []string
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == '\n' }) {
		if trimmed := strings.TrimSpace(item); trimmed != "" {
			items = append(items, trimmed)
		}
	}
	return items
}
