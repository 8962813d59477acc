package source

import (
	"fmt"
	"hash/crc32"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Ignored reports whether a file or folder is a temporary or hidden one of an editor or an operating system.
// Loading, watching and publishing share this one rule.
func Ignored(name string) bool {
	name = strings.ToLower(path.Base(name))
	switch name {
	case ".":
		return false
	case "thumbs.db", "ehthumbs.db", "desktop.ini", "icon\r", "__macosx", "$recycle.bin", "system volume information",
		"@eadir", "4913": // Vim makes 4913 to test a folder
		return true
	}
	switch path.Ext(name) {
	case ".swp", ".swo", ".swx", ".tmp", ".bak", ".crswap", ".crdownload", ".part", ".partial":
		return true
	}
	// Excel saves through a file named with eight hexadecimal digits; a name of decimal digits may be a date.
	if len(name) == 8 && strings.Trim(name, "0123456789abcdef") == "" && (name[0] != '2' || name[1] != '0') &&
		strings.ContainsAny(name, "abcdef") {
		return true
	}
	return name[0] == '.' || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~") ||
		name[0] == '#' && strings.HasSuffix(name, "#") ||
		strings.HasSuffix(name, ":zone.identifier") || strings.HasSuffix(name, "___jb_tmp___") || strings.HasSuffix(name, "___jb_old___")
}

// maxSlug, in bytes, keeps whole paths under the 260 characters at which some Windows programs stop.
const maxSlug = 64

// plainLetters spells the Latin letters that have no accent to take off.
var plainLetters = map[rune]string{'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'đ': "d", 'ð': "d", 'þ': "th", 'ł': "l", 'ı': "i"}

// Slug returns a name for output, without an extension: lower case, and safe on a Windows share and in a URL.
// Different names can share a slug.
func Slug(name string) string {
	var b []byte
	gap := true    // the last character was not a letter or a digit
	latin := false // the last letter was a Latin one, whose accents are dropped
	for _, r := range norm.NFKD.String(name) {
		r = unicode.ToLower(r)
		switch {
		case unicode.IsMark(r):
			if !gap && !latin { // in other scripts a mark is part of the spelling
				b = utf8.AppendRune(b, r)
			}
		case r == '\'' || r == '’' || r == 'ʻ':
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			if gap && len(b) > 0 {
				b = append(b, '-')
			}
			if plain, ok := plainLetters[r]; ok {
				b = append(b, plain...)
			} else {
				b = utf8.AppendRune(b, r)
			}
			gap = false
			latin = r < utf8.RuneSelf || unicode.Is(unicode.Latin, r)
		default:
			gap = true
		}
	}
	slug := norm.NFC.String(string(b))
	switch {
	case slug == "":
		return "untitled"
	case isDeviceName(slug):
		return slug + "-file"
	case len(slug) > maxSlug:
		// The checksum keeps apart long names that differ only at the end.
		start := strings.TrimRight(strings.ToValidUTF8(slug[:maxSlug-9], ""), "-")
		return fmt.Sprintf("%s-%08x", start, crc32.ChecksumIEEE([]byte(slug)))
	}
	return slug
}

// isDeviceName reports whether Windows reserves the name, with any extension.
func isDeviceName(slug string) bool {
	if len(slug) == 4 && '0' <= slug[3] && slug[3] <= '9' {
		return slug[:3] == "com" || slug[:3] == "lpt"
	}
	return slug == "con" || slug == "prn" || slug == "aux" || slug == "nul"
}
