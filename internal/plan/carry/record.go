package carry

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source"
)

// RecordFile, in a period's folder, records what `iap next` copied. Its leading dot keeps it out of the
// plan and out of approvals, in every release.
//
// It is a stored format. Its first line is a header, and each other line is a fact; all are JSON.
const RecordFile = ".copied.jsonl"

const (
	recordFormat = 1
	// maxRecord leaves room for the largest forms, with a key beside each cell.
	maxRecord = 200 << 20
)

// Origin is a period that another was copied from, and its facts as they were copied.
type Origin struct {
	Period *plan.Period
	// Shift, if set, limits the origin to the 203's rows for that shift.
	Shift  string
	Copied Facts
}

type header struct {
	Format  int         `json:"format"`
	Period  periodName  `json:"period"`
	Origins []originRef `json:"origins"`
}

// periodName finds a period again after its folder is renamed, or its start is changed.
type periodName struct {
	Folder string `json:"folder"`
	Start  string `json:"start"`
}

type originRef struct {
	periodName
	Shift string `json:"shift,omitempty"`
}

type factLine struct {
	Origin int `json:"origin"`
	*Fact
}

func nameOf(p *plan.Period) periodName {
	return periodName{p.Folder, p.Start.At.Format("2006-01-02T15:04")}
}

func (n periodName) find(inc *plan.Incident) *plan.Period {
	// Renumbering the folders gives a name to another period, so a match of both comes first.
	for _, matches := range []func(periodName) bool{
		func(other periodName) bool { return other == n },
		func(other periodName) bool { return other.Start == n.Start },
		func(other periodName) bool { return other.Folder == n.Folder },
	} {
		if i := slices.IndexFunc(inc.Periods, func(p *plan.Period) bool { return matches(nameOf(p)) }); i >= 0 {
			return inc.Periods[i]
		}
	}
	return nil
}

// RecordPath returns the path of a period's record.
func RecordPath(period *plan.Period) string { return period.Dir() + "/" + RecordFile }

// Encode returns the record of a period that has these origins.
func Encode(period *plan.Period, origins []Origin) []byte {
	h := header{Format: recordFormat, Period: nameOf(period)}
	for _, origin := range origins {
		h.Origins = append(h.Origins, originRef{nameOf(origin.Period), origin.Shift})
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(h) // Strings and numbers always encode.
	for i, origin := range origins {
		for _, fact := range origin.Copied {
			_ = encoder.Encode(factLine{i, fact})
		}
	}
	return out.Bytes()
}

// Record is a period's record, of which only the header has been read. A cached build needs no more.
type Record struct {
	// Periods are the origins' periods. One that is no longer in the incident is nil.
	Periods []*plan.Period
	header  header
	facts   string
}

// OpenRecord returns a period's record, or nil if it has none.
func OpenRecord(inc *plan.Incident, period *plan.Period) (*Record, error) {
	if _, err := fs.Stat(inc.FS, RecordPath(period)); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	data, ok := source.Read(inc.FS, RecordPath(period), maxRecord, new(diag.List))
	first, rest, _ := strings.Cut(source.Decode(data), "\n")
	r := &Record{facts: rest}
	switch {
	case !ok, json.Unmarshal([]byte(first), &r.header) != nil, r.header.Format < 1:
		return nil, errDamaged
	case r.header.Format > recordFormat:
		return nil, fmt.Errorf("is in format %d, which needs a newer iap", r.header.Format)
	case r.header.Period.find(inc) != period:
		return nil, nil // The folder was copied by hand, and the record is another period's.
	}
	for _, origin := range r.header.Origins {
		found := origin.find(inc)
		if found == period {
			found = nil
		}
		r.Periods = append(r.Periods, found)
	}
	return r, nil
}

var errDamaged = errors.New("cannot be read")

// Origins reads the rest of the record.
func (r *Record) Origins() ([]Origin, error) {
	origins := make([]Origin, len(r.Periods))
	for i, period := range r.Periods {
		origins[i] = Origin{Period: period, Shift: r.header.Origins[i].Shift}
	}
	decoder := json.NewDecoder(strings.NewReader(r.facts))
	for {
		line := factLine{Fact: &Fact{}}
		err := decoder.Decode(&line)
		if errors.Is(err, io.EOF) {
			return slices.DeleteFunc(origins, func(o Origin) bool { return o.Period == nil }), nil
		}
		if err != nil || line.Origin < 0 || line.Origin >= len(origins) {
			return nil, errDamaged
		}
		origins[line.Origin].Copied = append(origins[line.Origin].Copied, line.Fact)
	}
}

// ReadOrigins returns the origins in a period's record. It returns none if there is no record.
func ReadOrigins(inc *plan.Incident, period *plan.Period) ([]Origin, error) {
	record, err := OpenRecord(inc, period)
	if record == nil {
		return nil, err
	}
	return record.Origins()
}
