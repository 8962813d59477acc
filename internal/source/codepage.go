package source

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"iap/internal/diag"
)

// These match what other code pages look like when they are read as Windows-1252.
var (
	otherScript = regexp.MustCompile(`[\x{a1}-\x{ff}]{4,}|(?:ƒ[@-~\x{80}-\x{2122}]){2,}`)
	// Excel's Save As offers CSV (MS-DOS) and CSV (Macintosh) right beside plain CSV.
	dosOrMac = regexp.MustCompile(strings.Join([]string{
		`[A-Za-z£][‚ƒ¤¥]`, `[a-z][ŽŸÕ]|\bOÕ`, // Jos‚ Pe¤a JosŽ OÕBrien
		`[A-Za-z][¡¢£„†‡ˆ‰Š][a-z]`, `[A-Za-z]œ[–ls]`, // Garc¡a L¢pez Hern‡ndez Nœ–ez
		`(?m:^|[ ,;"\t])[çƒ][a-z]{4}|µ(?:lv|ng|vi|gu)`, `\d[ø¡]`, // çlvarez 74øF
		`[A-Za-z]\x{a0}(n[cdgt]|[ns]\b|[lmrv]ez|[sz]qu|r[dq])`, // DOS's á is a non-breaking space
	}, "|"))
	// A Mac's ñ, ó and í are ordinary punctuation, so they count only in a file with its line ends.
	macOnly = regexp.MustCompile(`[A-Za-z][–—’][a-z]`)
)

// checkCodePage warns of a file in a code page that cannot be told for sure from its bytes.
func checkCodePage(file *diag.File, data []byte, text string, d *diag.List) {
	if encoding := EncodingOf(data); encoding != Windows1252 && encoding != Mixed {
		return
	}
	warn := func(at []int, message, hint string) {
		before := text[:at[0]]
		d.Warn(file.At(1+strings.Count(before, "\n"), len(before)-strings.LastIndexByte(before, '\n')-1, at[1]-at[0]), diag.Encoding, message, hint)
	}
	for _, at := range otherScript.FindAllStringIndex(text, MaxAlike) {
		run := text[at[0]:at[1]]
		if first, _ := utf8.DecodeRuneInString(run); strings.Trim(run, string(first)) != "" { // not a row of dots
			warn(at, "this file was saved in neither Unicode nor a Western encoding, so its letters print wrongly",
				"save it again as UTF-8; in Excel, that is CSV UTF-8")
			return
		}
	}
	at := dosOrMac.FindStringIndex(text)
	if at == nil && bytes.Count(data, []byte("\r")) > 2*bytes.Count(data, []byte("\r\n")) {
		at = macOnly.FindStringIndex(text)
	}
	if at != nil {
		if text[at[0]] == ',' || text[at[0]] == ' ' {
			at[0]++
		}
		warn(at, "this file seems to be saved for MS-DOS or Macintosh, so its accented letters print wrongly",
			"correct each of them, and save it as UTF-8; in Excel, that is CSV UTF-8")
	}
}
