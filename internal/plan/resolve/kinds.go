package resolve

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// The T-cards, as the 219's definition names them.
const (
	crewCard       = "Crew/Team"
	engineCard     = "Engine"
	helicopterCard = "Helicopter"
	personnelCard  = "Personnel"
	fixedWingCard  = "Fixed-Wing"
	equipmentCard  = "Equipment"
	taskForceCard  = "Miscellaneous Equipment/Task Force"
	genericCard    = "Generic"
)

// family is what a word says of a resource. A word such as "equipment" gives a card but no noun.
type family struct{ noun, card string }

var families = func() map[string]family {
	index := map[string]family{}
	for f, words := range map[family]string{
		{"engine", engineCard}:         "engine eng pumper",
		{"crew", crewCard}:             "crew handcrew hotshot ihc helitack",
		{"dog", crewCard}:              "dog canine k9",
		{"", crewCard}:                 "team squad module",
		{"helicopter", helicopterCard}: "helicopter helo heli copter helitanker rotor rotary",
		{"airplane", fixedWingCard}:    "airplane plane airtanker scooper fixed fixedwing",
		{"", fixedWingCard}:            "aircraft",
		{"overhead", personnelCard}:    "overhead boss leader supervisor officer chief director manager specialist",
		{"", personnelCard}:            "personnel person people individual",
		{"dozer", equipmentCard}:       "dozer bulldozer",
		{"tender", equipmentCard}:      "tender",
		{"excavator", equipmentCard}:   "excavator",
		{"grader", equipmentCard}:      "grader",
		{"masticator", equipmentCard}:  "masticator",
		{"skidgine", equipmentCard}:    "skidgine",
		{"", equipmentCard}:            "equipment tractor plow loader backhoe skidder",
		{"", taskForceCard}:            "miscellaneous misc taskforce force tf supply",
		{"ambulance", genericCard}:     "ambulance",
		{"boat", genericCard}:          "boat vessel",
		{"drone", genericCard}:         "drone uas uav",
	} {
		for word := range strings.FieldsSeq(words) {
			index[word] = f
		}
	}
	return index
}()

// kindCodes are the letters that a 211 may have in its Kind column.
var kindCodes = map[string]string{"o": "Overhead", "c": "Crew", "a": "Aircraft", "h": "Helicopter", "vl": "Vessel",
	"vh": "Vehicle", "eq": "Equipment", "e": "Engine", "s": "Supplies"}

// kindInWords spells out a kind's code.
func kindInWords(kind string) string { return cmp.Or(kindCodes[strings.ToLower(kind)], kind) }

func hasAny(words []string, wanted ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

// kind is what can be told of a resource, or of a heading on the 215, from its words.
type kind struct {
	family
	// size is the type: "3" for a Type 3 engine.
	size string
	// words are singular, and leave out the type.
	words []string
	// several marks a strike team, a task force or a plural, which stands for more than one.
	several bool
}

var romans = map[string]string{"i": "1", "ii": "2", "iii": "3", "iv": "4", "v": "5", "vi": "6", "vii": "7"}

// sizeOf returns "3" for "3", "T3", "Type3" or "III", and otherwise "".
func sizeOf(word string) string {
	word = strings.TrimPrefix(strings.TrimPrefix(word, "type"), "t")
	word = cmp.Or(romans[word], word)
	if len(word) == 1 && word >= "1" && word <= "7" {
		return word
	}
	return ""
}

// readKind reads a phrase. Its last noun counts: a helicopter crew is a crew.
func readKind(text string) kind {
	var k kind
	words := value.Words(kindInWords(text))
	for i, word := range words {
		switch {
		case word == "type":
		case sizeOf(word) != "" && (word[0] == 't' || i > 0 && words[i-1] == "type"):
			k.size = sizeOf(word)
		default:
			k.words = append(k.words, value.Singular(word))
			if f := families[value.Singular(word)]; f.noun != "" || k.noun == "" && f.card != "" {
				k.family = f
			}
		}
	}
	k.several = hasAny(k.words, "strike", "st", "force", "taskforce", "tf")
	if k.noun != "overhead" && hasAny(k.words, "force", "taskforce", "tf") {
		k.family = family{card: taskForceCard}
	}
	return k
}

// key is the same for "Engine" and "Engines".
func (k kind) key() string { return strings.Join(k.words, " ") + " " + k.size }

// kindOf reads a row of the 211 or of a 204. Where its Kind cell says too little, its name and category fill the gap.
func kindOf(row *form.Row) kind {
	k := readKind(row.Text("kind"))
	for _, text := range []string{row.Text("id"), row.Text("category")} {
		more := readKind(text)
		narrows := more.noun != "" && k.card != personnelCard && k.card != taskForceCard && (k.card != crewCard || more.card == crewCard)
		if k.card == "" || k.noun == "" && narrows {
			k.family = more.family
		}
		k.size = cmp.Or(k.size, more.size)
		k.words = append(k.words, more.words...)
		k.several = k.several || more.several
	}
	k.size = cmp.Or(sizeOf(strings.Join(value.Words(row.Text("type")), "")), k.size)
	return k
}

// IsOverhead reports whether a resource is one person, such as a supervisor or a specialist.
func IsOverhead(p *plan.Plan, r *plan.Resource) bool {
	return kindOf(r.Row).card == personnelCard || strings.HasPrefix(strings.ToUpper(r.Order), "O-") || len(p.Directory.People(r.Name)) > 0
}
