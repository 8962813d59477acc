package value

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"iap/internal/testkit/seeded"
)

func TestFrequency(t *testing.T) {
	for _, c := range []struct {
		typed, prints string
		hz            int64
		bad           bool
	}{
		{"154.28", "154.2800", 154_280_000, false},
		{"154.2800N", "154.2800 N", 154_280_000, false},
		{"154.28 MHz N", "154.2800 N", 154_280_000, false},
		{"154,2800", "154.2800", 154_280_000, false},
		{"154.280000 (wide)", "154.2800 W", 154_280_000, false},
		{"155", "155.0000", 155_000_000, false},
		{"769.24375", "769.24375", 769_243_750, false},
		{"146.970 -", "146.970 -", 146_970_000, false},
		{"3.980 MHz", "3.9800", 3_980_000, false},
		{"7,268 kHz", "7,268 kHz", 7_268_000, false},
		{"122.925 AM", "122.925 AM", 122_925_000, false},
		{"8CALL90", "8CALL90", 0, false},
		{"800 TAC 1", "800 TAC 1", 0, false},
		{"County Fire TG", "County Fire TG", 0, false},
		{"", "", 0, false},
		{"1542.800", "1542.800", 1_542_800_000, true},
		{"15428", "15428", 15_428_000_000, true},
		{"154.28OO", "154.28OO", 0, true},
		{"l54.280", "l54.280", 0, true},
		{"154..28", "154..28", 0, true},
		{"154.28 00", "154.28 00", 0, true},
	} {
		if got := ParseFrequency(c.typed); got.Text != c.prints || got.Hz != c.hz || (got.Problem != nil) != c.bad {
			t.Errorf("%q: got %+v", c.typed, got)
		}
	}
}

func TestFrequencyIsNeverRounded(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		hz := rapid.Int64Range(108e6, 174e6).Draw(t, "hz")
		typed := fmt.Sprintf("%d%s%06d%s", hz/1e6, rapid.SampledFrom([]string{".", ","}).Draw(t, "point"), hz%1e6,
			rapid.SampledFrom([]string{"", "N", " MHz", " mhz W"}).Draw(t, "suffix"))
		if got := ParseFrequency(typed); got.Problem != nil || got.Hz != hz || ParseFrequency(got.Text).Hz != hz {
			t.Fatalf("%q: got %+v", typed, got)
		}
	})
}

func TestTone(t *testing.T) {
	for key, spellings := range map[string][]string{
		"100.0":        {"100", "100 Hz", "100,0", "CTCSS 100.00"},
		"167.9":        {"PL 167.9", "167.9 PL", "tone: 167.9"},
		"110.9":        {"110.9 (T1)"},
		"":             {"CSQ", "none", "", "N/A", "0.0"},
		"D023N":        {"D023N", "DPL 023", "dcs 023", "023", "023N"},
		"D023I":        {"D023I", "D023R"},
		"$293":         {"$293", "NAC 293", "0x293", "293"},
		"$F7E":         {"$F7E", "f7e"},
		"CC1/TS1/TG99": {"CC1/TS1/TG99", "TG 99, Slot 1, CC 1"},
		"103.5/110.9":  {"103.5 / 110.9"},
	} {
		for _, typed := range spellings {
			if got := ParseTone(typed); got.Key != key || got.Problem != nil {
				t.Errorf("%q: got %+v, want %q", typed, got, key)
			}
		}
	}
	for typed, hint := range map[string]string{"156.8": "156.7?", "1567": "156.7?", "156.75": "156.7?", "66": "67.0?", "D089N": "0 to 7",
		"$29G": "hexadecimal", "CC16/TS1": "CTCSS", "154.2800": "156.7?", "loud": "CTCSS"} {
		if got := ParseTone(typed); got.Text != typed || got.Problem == nil || !strings.Contains(got.Problem.Hint, hint) {
			t.Errorf("%q: got %q and %#v, want a hint with %q", typed, got.Text, got.Problem, hint)
		}
	}
}

func TestThereAreFiftyTones(t *testing.T) {
	n := 0
	for tenths := 600; tenths < 2700; tenths++ {
		if ParseTone(formatTenths(tenths)).Problem == nil {
			n++
		}
	}
	if n != 50 {
		t.Errorf("%d tones are accepted", n)
	}
}

func TestAnswer(t *testing.T) {
	for want, spellings := range map[Answer][]string{
		Yes: {"Y", "yes", "X", "TRUE", " Yes. ", "✓"}, No: {"N", "no", "FALSE"}, Unanswered: {"", "N/A", "-"},
	} {
		for _, typed := range spellings {
			if got, ok := ParseAnswer(typed); got != want || !ok {
				t.Errorf("%q is %d, %t", typed, got, ok)
			}
		}
	}
	for _, typed := range []string{"maybe", "yes, at night", "not yet"} {
		if _, ok := ParseAnswer(typed); ok {
			t.Errorf("%q is read as an answer", typed)
		}
	}
}

func TestCount(t *testing.T) {
	for typed, want := range map[string]int{"4": 4, "4.0": 4, "4,00": 4, " 20 ": 20, "1,200": 1200, "0": 0,
		"4+1": -1, "TBD": -1, "4.5": -1, "4.000": -1, "-4": -1, "3-4": -1, "": -1, "99999999999": -1} {
		if got, ok := ParseCount(typed); ok != (want >= 0) || ok && got != want {
			t.Errorf("%q is %d, %t", typed, got, ok)
		}
	}
}

func TestNameKey(t *testing.T) {
	groups := [][]string{
		{"Division A", "Div A", "div. a", "DIVISION-A", "division_a", "Division\u00a0A"},
		{"Engine 31", "ENGINE31", "engine-31", "Engine – 31"},
		{"Crew 1-1", "crew 1 1", "Crew 1.1"}, {"Crew 11"},
		{"Structure Group", "Structure Grp"}, {"Diva"}, {"O'Brien", "O’Brien"},
	}
	seen := map[string]int{}
	for i, group := range groups {
		for _, name := range group {
			if other, taken := seen[NameKey(name)]; NameKey(name) != NameKey(group[0]) || taken && other != i {
				t.Errorf("%q has the key %q", name, NameKey(name))
			}
			seen[NameKey(name)] = i
		}
	}
}

func FuzzValues(f *testing.F) {
	for _, seed := range []string{"154,28 MHz (N)", "110.9 (T1)", "CC1/TS2", "D023N/$293", "1,200.0", "Div. 1-1", "()"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		frequency, tone := ParseFrequency(typed), ParseTone(typed)
		if again := ParseFrequency(frequency.Text); again.Hz != frequency.Hz || again.Width != frequency.Width {
			t.Errorf("the frequency %q is %+v, but prints as %+v", typed, frequency, again)
		}
		if again := ParseTone(tone.Text); again.Key != tone.Key {
			t.Errorf("the tone %q is %+v, but prints as %+v", typed, tone, again)
		}
		if trimmed := strings.TrimSpace(typed); frequency.Problem != nil && frequency.Text != trimmed || tone.Problem != nil && tone.Text != trimmed {
			t.Errorf("%q has a problem, and does not print as typed", typed)
		}
		if n, _ := ParseCount(typed); n < 0 || NameKey(" "+typed+" ") != NameKey(typed) {
			t.Errorf("%q counts %d and has the key %q", typed, n, NameKey(typed))
		}
	})
}

func TestAFootnoteMarkIsNotPartOfATone(t *testing.T) {
	for typed, key := range map[string]string{"CSQ*": "", "156.7**": "156.7", "*110.9": "110.9", "D023N†": "D023N", "$293 [1]": "$293",
		"136.5²": "136.5", "110.9* (T1)": "110.9", "110.9 (T1)*": "110.9", "*": ""} {
		if got := ParseTone(typed); got.Key != key || got.Problem != nil || got.Text != typed {
			t.Errorf("%q gives %+v", typed, got)
		}
	}
	if ParseTone("156.8*").Problem == nil {
		t.Error("a footnote hides a wrong tone")
	}
}

func TestLevel(t *testing.T) {
	for want, texts := range map[Level][]string{
		{Yes: true, Bare: true}: {"II", "3", "iv"},
		{Yes: true}: {"Level II Adult", "Level I, Level II Pediatric", "Level III Trauma", "Lvl 2", "L1", "II (adult)", "Adult I / Peds II",
			"Yes - pediatric only", "ACS verified Level 1", "2 adult", "Level IV, no neurosurgery"},
		{Unclear: true}: {"Level III pending", "45 min to Level I", "II?"},
		{}:              {"", "No", "None", "Unknown", "Not a trauma center", "No (nearest Level I is in Boise)", "2 hours", "ER only", "Level 7"},
	} {
		for _, text := range texts {
			if got := ParseLevel(text); got != want {
				t.Errorf("%q gives %+v, want %+v", text, got, want)
			}
		}
	}
}

func TestDitto(t *testing.T) {
	for text, want := range map[string]bool{`"`: true, `" "`: true, "''": true, "”": true, "〃": true, "Ditto": true, "": false, "'": false, `2"`: false, "same": false} {
		if IsDitto(text) != want {
			t.Errorf("IsDitto(%q) is not %v", text, want)
		}
	}
}
