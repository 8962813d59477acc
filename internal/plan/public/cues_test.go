package public

import (
	"regexp"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/source/prose"
	"iap/internal/testkit/plantest"
)

var (
	secret  = regexp.MustCompile(`«[^»]*»`)
	anyMark = regexp.MustCompile(`\[[a-zA-Z -]*withheld\] *|#{3,} *`)
)

// checkCuts reads each sample as Markdown, and expects exactly what is between « and » to be withheld.
func checkCuts(t *testing.T, f finder, samples ...string) {
	t.Helper()
	read := func(markdown string) *prose.Text { return prose.Parse(markdown, diag.Pos{}, &diag.List{}) }
	closeUp := func(s string) string { return strings.Join(strings.Fields(s), "") }
	for _, sample := range samples {
		text := read(strings.NewReplacer("«", "", "»", "").Replace(sample))
		text.Withhold(f.find)
		if want := read(secret.ReplaceAllString(sample, "…")).Plain(); closeUp(anyMark.ReplaceAllString(text.Plain(), "…")) != closeUp(want) {
			t.Errorf("%q: got %q", sample, text.Plain())
		}
	}
}

func TestSecretsKnownByTheirCue(t *testing.T) {
	checkCuts(t, finder{},
		"Gate code «4471».", "The gate code is «#4471», and at 0700 it opens.", "GATE CODE: «4471#»", "Gate code for Mill Road is «8-2-6-0»", "Gate code at Hwy 12: «9031»",
		"The code for the north gate is «5512».", "Locked gate at DP 4 (code «2290»).", "Lockbox combo «12-24-36»", "Padlock combination = «0600»",
		"The combination to the lock is «7788».", "Knox box code «A1234»", "Door code «C2468Z»", "Keypad PIN «909»", "Access code - «4455»", "Gate code «4471» or «9920»",
		"The gate code has been changed to «1776».", "The gate opens with «3141».", "«2718» opens the east gate.", "«1618» is the gate code.", "North gate «4471#»", "Lockbox «5150»",
		"Gate code **«4471»**", "gate code «four four seven one»", "Gate codes: north «4471», south «9920».", "Gate codes:\n\n- North: «4471»\n- South «9920»\n\nLeave by 1800",
		"| Gate | Code | Closes |\n|-|-|-|\n| North | «4471» | 1800 |\n| South | «12B» | 2000 |", "| Gate code | «4471» |\n|-|-|\n| Closes | 1800 |",
		"Ranch        Gate code    Closes\nBar T        «4471»         1800\nLazy K       «9920»         2000",
		"Meeting ID «812 3456 7890», passcode «550123».", "Passcode: «Heron26»", "Wi-Fi password is «bluejay».", "Password: «\"red barn door\"»", "Conference code «881 123»",
		"Dial in, then PIN «123456#»", "Join at meet.example/j/5?pwd=«Xy7abQ»", "Participant code is «7654321»",
		"SSN «123-45-6789»", "J. Doe, «078-05-1120», injured", "Social Security number: «123456789»", "SS# «123 45 6789»", "SSN «xxx-xx-6789»", "Last four of SSN: «6789»",
		"DOB «03/14/1948»", "D.O.B.: «3-14-48»", "date of birth is «March 14, 1948»", "born «14 Mar 1948»", "(born on «1948-03-14»)", "Birthdate «03141948»", "DOB for Mrs. Ames: «3/4/51»",
		"| Name | DOB | Seen |\n|-|-|-|\n| Ames | «3/4/51» | 8/14/26 |",
		"| Name | DOB |\n|-|-|\n| Ames | «3/4/51» |\n\n| Unit | Due |\n|-|-|\n| E-1 | 8/14/26 |\n\n| Gate code | Due |\n|-|-|\n| «4471» | 1800 |",
		"Zoom pw «99x12». Gate combo is «1-2-3-4».", "Mrs. Ames, b. «4/2/1941»", "Gate code (north): «1122»; (south): «3344».", "Gate code north «4471», south «9920»",
		"Use TG «40213»", "talkgroup «1201»", "Open. «[!PRIVATE] Ames is on oxygen»\n\nOpen.",
	)
}

func TestCueWordsInOrdinaryProse(t *testing.T) {
	checkCuts(t, finder{},
		"Respond Code 3 to the gate.", "The gate is in ZIP code 98901.", "Use cost code 4471 at the gate.", "Fire code P5ABC1 is on every order.", "Area code 509.", "Report to Division B. 08/14/2026 is the last day.",
		"The gate code changes at 0600.", "Get the gate code from dispatch before 0700.", "The gate code is at 1200 Mill Road.", "The gate is locked at 1800.", "Gate 12 opens at 0600.",
		"Meet at gate 100, then go 2500 feet.", "A combination of 200 gallons and foam.", "Drop a pin 250 feet above the road.", "Pin at 46.5960, -120.5480.", "Spinning 360 is unsafe.",
		"The password is required.", "The password is posted at the ICP.", "The passcode is on the 205.", "Mountain pass 4100 feet.", "The meeting is at 1900 in room 204.",
		"Social media posts start at 0800.", "The Social Security office closes at 1600.", "Order 2026-08-1400 is filled.", "Born of a lightning strike on 08/12/2026.",
		"Airborne 08/14/2026 0900.", "Dobson Road closes 08/14/2026.", "Bring your date of birth to check-in by 08/15/2026.", "Lock the gate behind you by 2200.",
		"Follow the code of conduct at the 0600 meeting.", "Mixing height 300 800 1500", "The lock is 1200 feet up the road.", "A private road, marked private!",
		"| Resource | Code | Due |\n|-|-|-|\n| Engine | 4471 | 1800 |",
	)
}

func TestThePlansOwnValuesHoweverWritten(t *testing.T) {
	p := plantest.Plan(t, `
-- content/incident.toml --
name = "Test Fire"
timezone = "UTC"
url = "https://plans.example/heron/"
location = "46.5960, -120.5480"
-- layouts/adapt/204.toml --
adapted_for = "Test"
[[block]]
key = "access"
title = "Access"
fields = [{ key = "word", private = true }]
-- cover.toml --
links = [{ label = "Briefing", url = "https://meet.example/heron-am" }]
-- 203.csv --
position,name,phone
IC,R. Okafor,720-555-0163 / 720-555-0164 x12
-- 204-a.toml --
word = "Blue Kettle"
-- 205.csv --
name,rx,remarks
TAC 1,159.285,
LAW 2,TG 31877,Patched to talkgroup 52004
EMS,CO EMS 4,
`)
	checkCuts(t, finder{knownIn(p)},
		"See «https://plans.example/heron/».", "At «plans.example/heron», daily", "(«HTTP://WWW.Plans.Example/heron/op-01/index.html»)", "«meet.example/heron-am»",
		"plans.example/heron2 and plans.example/news are public",
		"«720-555-O163»", "«72O-555-0l63»", "«720 555 01 63»", "«5 5 5 0 1 6 4»", "«720,555,0163»", "«555_0164»", "«seven two zero 555 0163»", "Engine 12 «5550163» 0700",
		"Use «159285».", "«159 285»", "«159-2850»", "«159285000»", "«159.285O»", "«one five nine two eight five»", "159,285 acres", "$159285", "1592 85",
		"Use «31877».", "«31,877»", "«TG31877»", "«3-1-8-7-7»", "«52004»", "31877 gallons", "318770", "«co-ems-4»", "Say «blue kettle».", "TAC 1 and LAW 2",
		"At «46° 35.76' N 120° 32.88' W»", "At 46.6100, -120.5480",
	)
}

func FuzzKnownAndCued(f *testing.F) {
	f.Add("Gate codes:\n¶\n | a | DOB\n¶\n | 1 | 3/4/51\n¶\npassword is x plans.example/a 555 O163 [!private] é")
	k := known{phones: map[string]bool{"5550163": true}, phrases: map[string]string{"bluekettle": valueMark}, addresses: []string{"plans.example/a"}}
	f.Fuzz(func(t *testing.T, s string) {
		end := 0
		for _, c := range (finder{k}).find(s) {
			if c.From < end || c.To < c.From || c.To > len(s) {
				t.Fatalf("%q: the cut %+v is out of order", s, c)
			}
			end = c.To
		}
	})
}
