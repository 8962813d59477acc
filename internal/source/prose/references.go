package prose

import (
	"crypto/sha256"
	"encoding/base64"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/parser"
)

// Google Docs saves a picture as ![][image1], with its bytes on a line at the end of the file.

var (
	definition = regexp.MustCompile(`^ {0,3}\[([^\[\]]{1,100})\]: *(?:<([^<>]+)>|(\S+)) *$`)
	reference  = regexp.MustCompile(`\]\[([^\[\]]{1,100})\]`)
	dataPrefix = regexp.MustCompile(`^data:image/([a-z]+)[a-z+]*;base64,`)
)

// takeDefinitions returns Markdown without the lines that define what a link or a picture refers to.
// A line that nothing refers to is text, as in "[Note]: bring water", unless it holds a picture.
func takeDefinitions(s string, pc parser.Context) string {
	if !strings.Contains(s, "]:") {
		return s
	}
	used := map[string]bool{}
	for _, m := range reference.FindAllStringSubmatch(s, -1) {
		used[strings.ToLower(m[1])] = true
	}
	rows := strings.Split(s, "\n")
	lines := make([]scannedLine, len(rows))
	for i, row := range rows {
		lines[i].text = row
	}
	markFences(lines)
	for i, line := range lines {
		if line.role == fenced || !strings.Contains(line.text, "]:") {
			continue
		}
		m := definition.FindStringSubmatch(line.text)
		if m == nil {
			continue
		}
		name, target := strings.ToLower(m[1]), m[2]+m[3]
		switch {
		case used[name] && strings.ContainsAny(target, ":./#"):
			pc.AddReference(parser.NewReference([]byte(name), []byte(target), nil))
			rows[i] = ""
			used[name] = false // A second definition would be ignored, so it must print.
		case dataPrefix.MatchString(target):
			rows[i] = "![](" + target + ")"
		}
	}
	return strings.Join(rows, "\n")
}

// embed takes the bytes of a picture that is typed as a data address, and gives it a short name.
// The name changes with the bytes, so that a new picture shows as a change.
func (ref *Ref) embed() {
	m := dataPrefix.FindStringSubmatch(ref.Target)
	if m == nil {
		return
	}
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(ref.Target[len(m[0]):], "="))
	if err != nil {
		data = []byte{} // The plan reports it as a picture that cannot be read.
	}
	sum := sha256.Sum256(data)
	name := make([]byte, 8)
	for i := range name {
		name[i] = 'a' + sum[i]%26 // Digits could pass for a phone number.
	}
	ref.Data = data
	ref.Target = "pasted-" + string(name) + "." + m[1]
}
