package revision

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"

	"iap/internal/source"
)

// What can be wrong with a sealed file. Each completes the sentence "this file ...".
var (
	errMissing = errors.New("is missing or cannot be read")
	errChanged = errors.New("has been changed")
	errMerged  = errors.New("has two versions in it, from a git merge")
)

// seal hashes a JSON object as it is stored, not as this release's types would write it, so that
// later releases can add fields. Spacing and the order of keys do not count.
func seal(object []byte) (computed, stored string) {
	var fields map[string]any
	if json.Unmarshal(object, &fields) != nil {
		return "", ""
	}
	stored, _ = fields["seal"].(string)
	delete(fields, "seal")
	canonical, _ := json.Marshal(fields) // what was decoded encodes
	sum := sha256.Sum256(canonical)
	return hex.EncodeToString(sum[:]), stored
}

// writeSealed returns v as JSON, after it has set v's seal, which own points to.
func writeSealed(v any, own *string) ([]byte, error) {
	data, err := json.Marshal(v)
	if err != nil {
		return nil, err
	}
	*own, _ = seal(data)
	data, err = json.MarshalIndent(v, "", "  ")
	return append(data, '\n'), err
}

// readSealed reads into v as much of a file as it can, and says if the file is not as it was sealed.
func readSealed(fsys fs.FS, name string, v any) error {
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return errMissing
	}
	if bytes.Contains(data, []byte("\n<<<<<<< ")) || bytes.HasPrefix(data, []byte("<<<<<<< ")) {
		return errMerged
	}
	// Decode also composes accents and drops invisible characters, which would break the seal on a
	// name that has them. So it is only for a file that an editor has saved in another encoding.
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if !json.Valid(data) {
		data = []byte(source.Decode(data))
	}
	err = json.Unmarshal(data, v)
	computed, stored := seal(data)
	if err != nil || computed != stored {
		return errChanged
	}
	return nil
}
