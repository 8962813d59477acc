package main

import (
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

// marks hands out words that occur nowhere else, so that each can be looked for on paper.
type marks struct{ n int }

var mark = regexp.MustCompile(`q\d+z`)

func (m *marks) word() string { m.n++; return fmt.Sprintf("q%dz", m.n) }

func (m *marks) words(n int) string { return repeat(n, " ", func(int) string { return m.word() }) }

func repeat(n int, separator string, each func(i int) string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = each(i + 1)
	}
	return strings.Join(parts, separator)
}

// writeLongPlan makes every kind of thing on a form too long for one sheet.
func writeLongPlan(p project, m *marks) {
	const dir = "content/op-01/"
	p.write(dir+"period.toml", string(p.read(dir+"period.toml"))+`ignore = ["not-checked-in", "missing-204"]`)
	p.write(dir+"cover.md", repeat(60, "\n\n", func(int) string { return m.words(8) }))
	p.write(dir+"202.md", repeat(160, "\n", func(i int) string { return fmt.Sprintf("%d. objective%[1]d %s", i, m.words(1+i%25)) }))
	p.write(dir+"203.csv", string(p.read(dir+"203.csv"))+repeat(70, "\n", func(i int) string {
		return fmt.Sprintf("Division Supervisor,%s,303-555-0100,Division %d", m.word(), i)
	}))
	p.write(dir+"204-division-a.md", "+++\nresources = [\n"+repeat(130, "\n", func(i int) string {
		return fmt.Sprintf("{ id = %q, leader = %q, persons = 3, report = %q },", m.word(), m.word(), m.words(i%9))
	})+"]\n+++\n\n"+m.words(900))
	p.write(dir+"204-division-b.md", fmt.Sprintf("+++\npersonnel = [%s]\nresources = [{ id = \"Tall Crew\", report = %q }, { id = %q }]\n+++\n\n%s",
		repeat(50, ",", func(int) string { return fmt.Sprintf("{ position = %q, name = %q }", m.word(), m.word()) }),
		m.words(700), strings.Repeat("Ñ", 400), strings.Repeat("ñ", 400)))
	p.write(dir+"205.csv", string(p.read(dir+"205.csv"))+repeat(70, "\n", func(i int) string {
		heading := ""
		if i%30 == 1 {
			heading = m.word() + "\n"
		}
		return fmt.Sprintf("%s%s,Tactical,All,%.4f N,156.7,%.4[3]f N,156.7,A", heading, m.word(), 166+float64(i)*0.0125)
	}))
	row := func(int) string { return "|" + repeat(14, "|", func(int) string { return m.word() }) + "|" }
	p.write(dir+"wide.md", "# Wide\n\n"+row(0)+"\n"+strings.Repeat("|---", 14)+"|\n"+repeat(200, "\n", row)+
		"\n\n```\n"+repeat(90, "\n", func(int) string { return m.words(20) })+"\n```\n\n> "+m.words(500))
	p.write(dir+"deep.md", repeat(45, "\n", func(i int) string { return strings.Repeat("  ", i-1) + "- " + m.words(30) }))
}

func TestNothingIsClippedOrShrunk(t *testing.T) {
	t.Parallel()
	p, m := newProject(t), &marks{}
	writeLongPlan(p, m)
	if said := p.iap("build"); strings.Contains(said, "[overflow]") {
		t.Error(said)
	}
	pages := pdftest.Text(t, p.read("site/op-01/iap.pdf"))
	text, seen := strings.Join(pages, "\n"), map[string]bool{}
	for _, word := range mark.FindAllString(text, -1) {
		seen[word] = true
	}
	if len(seen) != m.n {
		t.Errorf("%d of %d words are on paper", len(seen), m.n)
	}
	for _, letter := range []string{"Ñ", "ñ"} {
		if n := strings.Count(text, letter); n != 400 {
			t.Errorf("a word of 400 %s has %d on paper", letter, n)
		}
	}
	for _, item := range regexp.MustCompile(`(\d+)\.\s+objective(\d+)`).FindAllStringSubmatch(text, -1) {
		if item[1] != item[2] {
			t.Errorf("objective %s is numbered %s", item[2], item[1])
		}
	}
	checkWordsAreOnTheSheet(p)
	checkContinuations(t, pages)
}

// checkWordsAreOnTheSheet reads each word's box. Text that is cut off can still be extracted.
func checkWordsAreOnTheSheet(p project) {
	boxes, err := exec.Command("pdftotext", "-bbox", p.path("site/op-01/iap.pdf"), "-").Output()
	p.check(err)
	number := func(s string) float64 { n, _ := strconv.ParseFloat(s, 64); return n }
	var width, height float64
	for _, m := range regexp.MustCompile(`<page width="(.*?)" height="(.*?)"|yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(q\d+z)`).FindAllStringSubmatch(string(boxes), -1) {
		if m[1] != "" {
			width, height = number(m[1]), number(m[2])
		} else if top, right, bottom := number(m[3]), number(m[4]), number(m[5]); right > width-30 || bottom > height-45 || bottom-top < 8.5 {
			p.Errorf("%s reaches %.0f, %.0f and is %.1f high", m[6], right, bottom, bottom-top)
		}
	}
}

func checkContinuations(t *testing.T, pages []string) {
	var divisionA []string
	for i, page := range pages {
		page = strings.Join(strings.Fields(page), " ")
		if number := fmt.Sprintf("IAP Page %d of %d", i+1, len(pages)); i > 0 != strings.Contains(page, number) {
			t.Errorf("page %d is wrongly numbered", i+1)
		}
		if !strings.Contains(page, "Heron Creek Fire EXERCISE") {
			t.Errorf("page %d lacks the incident or its marking", i+1)
		}
		if strings.Contains(page, "(ICS 204): Division A") {
			divisionA = append(divisionA, page)
		}
	}
	if len(divisionA) < 4 {
		t.Fatalf("130 resources take %d pages", len(divisionA))
	}
	for _, want := range []string{"Division A (continued)", "Date From: 08/14/2026", "5. Resources Assigned: (continued)", "Resource Identifier",
		"K. Lindqvist", "Continues on the next page", "9. Prepared by: Name: P. Adair", "Signature:"} {
		if !strings.Contains(divisionA[1], want) {
			t.Errorf("the second page of a 204 lacks %q", want)
		}
	}
}

func TestNoSheetForALittleSpill(t *testing.T) {
	t.Parallel()
	const dir = "content/op-01/"
	p, m := newProject(t), &marks{}
	p.write(dir+"cover.svg", `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><rect width="4" height="3"/></svg>`)
	p.write(dir+"cover.md", "+++\nimage = \"cover.svg\"\n+++\n\n"+repeat(5, "\n\n", func(int) string { return m.word() }))
	p.write(dir+"204-division-a.md", "+++\nresources = ["+repeat(22, ",", func(int) string { return strconv.Quote(m.word()) })+"]\n+++\n\nHold.")
	p.write(dir+"209.md", "## Significant Events for the Time Period Reported\n\n"+repeat(16, "\n\n", func(int) string { return m.word() }))
	p.iap("build")

	packet := pdftest.Text(t, p.read("site/op-01/packets/division-a.pdf"))
	if !strings.Contains(packet[0], "Signature") {
		t.Error("the packet's cover takes two sheets")
	}
	if strings.Contains(strings.Join(packet, ""), "Continues on the next page") {
		t.Error("a form that is a few lines too long takes two sheets")
	}
	summary := pdftest.Text(t, p.read("site/op-01/209.pdf"))
	if !strings.Contains(summary[1], "Structural Summary") || !strings.Contains(summary[1], "Public Status Summary") {
		t.Errorf("the 209's second page does not follow what spilled from its first:\n%s", summary[1])
	}
}

func TestCoverCodesScan(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.write("content/op-01/cover.md", `+++
links = [{ label = "Maps", url = "https://maps.example/heron?layer=ops&day=2" }, { label = "Check in", url = "https://forms.example/in" }]
+++`)
	p.iap("build")
	for _, name := range []string{"iap.pdf", "packets/division-a.pdf"} {
		p.write("cover.png", string(pdftest.PNG(t, p.read("site/op-01/"+name), 1, 150)))
		found, err := exec.Command("zbarimg", "--quiet", "--raw", "--nodbus", p.path("cover.png")).Output()
		p.check(err)
		for _, url := range []string{"https://plans.example/heron-creek/", "https://maps.example/heron?layer=ops&day=2", "https://forms.example/in"} {
			if !strings.Contains(string(found), url+"\n") {
				t.Errorf("%s does not scan from %s; zbar found %q", url, name, found)
			}
		}
	}
}
