package share

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"iap/internal/disk"
	"iap/internal/value"
)

const (
	// format is the version of the records. A program that knows only an earlier one leaves the share alone.
	format = 1
	// withdrawnFormat is that of a withdrawn revision's record, which the first release would put back in force.
	withdrawnFormat = 2
	identityFile    = "share.json"
	recordFile      = ".iap-revision.json"
)

var (
	folderName = regexp.MustCompile(`^(rev-[1-9][0-9]*|draft-[0-9a-f]+)$`)
	hexDigest  = regexp.MustCompile(`^[0-9a-f]{8,}$`)
)

// Folder returns the name of the revision's folder within its period's, which its pages give as data-folder.
func (r Revision) Folder() string {
	if r.Number > 0 {
		return fmt.Sprintf("rev-%d", r.Number)
	}
	digest := r.Digest
	if !hexDigest.MatchString(digest) {
		digest = sum([]byte(digest))
	}
	return "draft-" + digest[:8]
}

func (r Revision) path() string { return r.Period + "/" + r.Folder() }

func sum(data []byte) string {
	s := sha256.Sum256(data)
	return hex.EncodeToString(s[:])
}

// identity says whose a share or a revision is.
type identity struct {
	Format                    int
	ID, Number, Name, Edition string
}

func (id identity) String() string {
	return strings.TrimSpace(strconv.Quote(id.Name) + " " + id.Number)
}

func (p *publisher) identity() identity {
	return identity{format, p.inc.ID, p.inc.Number, p.inc.Name, p.inc.Edition}
}

func (p *publisher) checkIdentity(found identity) error {
	switch {
	case found.Format > withdrawnFormat:
		return p.refuse("a newer version of iap has published there; update this one")
	case found.ID != p.inc.ID, found.Number != "" && p.inc.Number != "" && value.HeadingKey(found.Number) != value.HeadingKey(p.inc.Number):
		return p.refuse("it holds another incident, %s, and this is %s; give each incident a folder of its own, and a renamed one a new folder", found, p.identity())
	case found.Edition != p.inc.Edition:
		return p.refuse("it holds the %s edition; give the %s edition a folder of its own", found.Edition, p.inc.Edition)
	}
	return nil
}

// record lies in a revision's folder and says what that is.
type record struct {
	Incident identity
	Revision
	// Order counts up within a period, to tell the later of two drafts without trusting anybody's clock.
	Order     int
	Published time.Time
	Contents  []content
}

type content struct {
	Path   string
	Size   int64
	SHA256 string
}

func writeJSON(path string, v any) error {
	data, err := json.MarshalIndent(v, "", " ")
	if err != nil {
		return err
	}
	return store.write(path, append(data, '\n'))
}

// readJSON reports false if there is no such file. remedy is what to delete if it is damaged.
func (p *publisher) readJSON(path, remedy string, v any) (bool, error) {
	data, err := disk.ReadFile(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err != nil:
		return false, p.unreadable(err)
	case json.Unmarshal(data, v) != nil:
		return false, p.refuse("%s is damaged; delete %s and publish again", path, remedy)
	}
	return true, nil
}

func (p *publisher) unreadable(err error) error {
	return p.refuse("%w; check that it is a folder, that the network is up, and that you may read it", err)
}

// shelf maps a period's folder to its revisions on the share.
type shelf map[string]history

// history is a period's revisions, in no order.
type history []record

// survey reads the record of every revision on the share.
func (p *publisher) survey() (shelf, error) {
	found := shelf{}
	periods, err := os.ReadDir(p.dest)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, p.unreadable(err)
	}
	for _, period := range periods {
		if !period.IsDir() || strings.HasPrefix(period.Name(), ".") {
			continue
		}
		folders, err := os.ReadDir(filepath.Join(p.dest, period.Name()))
		// Shares have other people's private folders. Any other failure must not pass for "no revisions".
		if err != nil && !errors.Is(err, fs.ErrPermission) {
			return nil, p.unreadable(err)
		}
		for _, folder := range folders {
			if !folder.IsDir() || !folderName.MatchString(folder.Name()) {
				continue
			}
			name := period.Name() + "/" + folder.Name()
			var r record
			ok, err := p.readJSON(disk.Join(p.dest, name+"/"+recordFile), "the folder "+name, &r)
			if err != nil {
				return nil, err
			}
			// A copy that somebody made under another name is theirs.
			if !ok || r.path() != name {
				continue
			}
			if err := p.checkIdentity(r.Incident); err != nil {
				return nil, err
			}
			found[r.Period] = append(found[r.Period], r)
		}
	}
	return found, nil
}

// put adds a record, in place of any for the same folder.
func (s shelf) put(r record) {
	others := slices.DeleteFunc(slices.Clone(s[r.Period]), func(old record) bool { return old.Folder() == r.Folder() })
	s[r.Period] = append(others, r)
}

func (h history) find(folder string) (record, bool) {
	if i := slices.IndexFunc(h, func(r record) bool { return r.Folder() == folder }); i >= 0 {
		return h[i], true
	}
	return record{}, false
}

// newest returns the revision with the highest number, withdrawn or not, or the latest draft if there
// is no revision. It is the zero record if there is neither.
func (h history) newest() record {
	if len(h) == 0 {
		return record{}
	}
	return slices.MaxFunc(h, byNumber)
}

// current returns what readers are led to: the newest revision that is not withdrawn, or failing that
// the pending draft. It reports false if there is neither.
func (h history) current() (record, bool) {
	if approved := h.inForce(); approved.Number > 0 {
		return approved, true
	}
	return h.pending()
}

// inForce returns the newest approved revision that is not withdrawn, or the zero record.
func (h history) inForce() record {
	return slices.DeleteFunc(slices.Clone(h), func(r record) bool { return r.Number == 0 || r.isWithdrawn() }).newest()
}

func (r Revision) isWithdrawn() bool { return r.Withdrawn != "" }

func byNumber(a, b record) int {
	return cmp.Or(cmp.Compare(a.Number, b.Number), cmp.Compare(a.Order, b.Order))
}

// pending returns the latest draft, unless an approval was published after it.
func (h history) pending() (draft record, ok bool) {
	overtaken := h.inForce().Order
	for _, r := range h {
		if r.isWithdrawn() {
			overtaken = max(overtaken, r.Order)
		}
	}
	for _, r := range h {
		if r.Number == 0 && r.Order > max(overtaken, draft.Order) {
			draft = r
		}
	}
	return draft, draft.Order > 0
}

func (h history) nextOrder() int {
	order := 0
	for _, r := range h {
		order = max(order, r.Order)
	}
	return order + 1
}
