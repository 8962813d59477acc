package mapsheet

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"path"
	"slices"
	"strconv"
	"strings"

	"iap/internal/figure/geodata"
)

// look is everything that makes two features the same row of the legend.
type look struct {
	meaning
	shape shape
	// category is the data's own word, for a feature with no standard symbol. Without that, the
	// feature's folder and its layer tell it from others.
	category, folder, layer string
	color, fill             string
	width                   float64
	hollow, dashed          bool
}

// class is a row of the legend.
type class struct {
	look
	// variant picks a marker, dashes or hatching, so that classes differ in a photocopy too.
	variant int
	// names holds the first few names of its features.
	names []string
}

func lookOf(f geodata.Feature, s shape, layer string) look {
	l := look{meaning: recognize(f, s), shape: s}
	if l.kind != nil {
		if l.kind.ownWords {
			l.category = f.Category
		}
		// A crew must not take a line for completed if its author drew it broken and said no more.
		l.dashed = l.kind.built && l.stage == "" && f.Style.Dashed
		return l
	}
	l.category = meaningful(f.Category)
	if l.category == "" {
		layer = cmp.Or(f.Member, layer)
		l.folder = meaningful(f.Folder)
		l.layer = strings.TrimSuffix(layer, path.Ext(layer))
	}
	if s == pointShape {
		l.color = f.Style.Marker
		return l
	}
	l.color = f.Style.Stroke
	l.dashed = f.Style.Dashed
	if f.Style.Width > 0 {
		l.width = max(0.9, min(1.4, f.Style.Width*0.55)) // Any wider, it could pass for fire line.
	}
	if s == areaShape {
		l.color = cmp.Or(l.color, f.Style.Fill)
		l.fill = f.Style.Fill
		l.hollow = f.Style.NoFill
	}
	return l
}

// variants is how many ways there are to draw a line or an area that has no standard symbol.
const variants = 32

// assignVariants makes the classes with no standard symbol differ. A category's variant comes from its name, so
// that it is the same on every sheet. It moves only if another category on this sheet would look the same.
func assignVariants(classes []*class) {
	type slot struct {
		shape    shape
		initials string
		variant  int
	}
	owners := map[slot]string{}
	classes = slices.DeleteFunc(slices.Clone(classes), func(c *class) bool { return c.kind != nil })
	slices.SortStableFunc(classes, func(a, b *class) int { return strings.Compare(b.category, a.category) })
	var next [areaShape + 1]int
	for _, c := range classes {
		if c.category == "" {
			for owners[slot{c.shape, "", next[c.shape]}] != "" {
				next[c.shape]++
			}
			c.variant = next[c.shape]
			next[c.shape]++
			continue
		}
		name := strings.ToLower(c.category)
		place, choices := slot{shape: c.shape}, variants
		if c.shape == pointShape {
			place.initials = initials(c.category)
			choices = len(badges)
		}
		hash := fnv.New32a()
		_, _ = hash.Write([]byte(name)) // A hash cannot fail.
		for try := range choices {
			place.variant = (int(hash.Sum32()>>8) + try) % choices
			if owners[place] == "" || owners[place] == name {
				break
			}
		}
		owners[place] = name
		c.variant = place.variant
	}
}

// initials returns the two letters that stand for a category: "TP" for "Trail Patrol", and "Cl" for "Clue".
func initials(category string) string {
	words := strings.Fields(plain(category))
	if len(words) == 0 {
		return "?"
	}
	first := []rune(words[0])
	if len(words) > 1 {
		return strings.ToUpper(string(first[0]) + string([]rune(words[len(words)-1])[0]))
	}
	return strings.ToUpper(string(first[0])) + string(first[1:min(2, len(first))])
}

func (c *class) isQuiet() bool { return c.kind != nil && c.kind.quiet }

func (c *class) isPerimeter() bool { return c.kind == firePerimeter || c.kind == perimeter }

// rank orders the classes by who gets the best place for a label: points first, and the land last.
func (c *class) rank() int {
	switch {
	case c.kind == nil:
		return int(c.shape)*1000 + 999
	case c.kind.quiet:
		return 3000 + slices.Index(kinds, c.kind)
	}
	return int(c.shape)*1000 + slices.Index(kinds, c.kind)
}

// kindName says what the class's features are.
func (c *class) kindName() string {
	var name string
	switch {
	case c.kind == nil || c.kind.ownWords:
		name = cmp.Or(c.category, c.folder, [...]string{"Point", "Line", "Area"}[c.shape])
	case c.kind.built && c.stage == completed:
		name = "Completed " + strings.ToLower(c.kind.name)
	case c.kind.built && c.stage == planned:
		name = "Planned " + strings.ToLower(c.kind.name)
	case c.stage == planned && c.status == "":
		name = c.kind.name + " (planned)"
	default:
		name = c.kind.name
	}
	return withNote(name, string(c.status))
}

// withNote adds a note in parentheses, unless the name already says it.
func withNote(name, note string) string {
	switch {
	case strings.Contains(strings.ToLower(name), strings.ToLower(note)):
		return name
	case name == "":
		return note
	}
	return name + " (" + note + ")"
}

// title is the class's words in the legend.
func (c *class) title() string {
	if c.kind != nil || c.category != "" || c.folder != "" {
		return c.kindName()
	}
	if names := strings.Join(c.names, ", "); len(c.names) <= 3 && len(names) <= 60 && !slices.Contains(c.names, "") {
		return withNote(names, string(c.status))
	}
	return c.kindName() + " (" + c.layer + ")"
}

// The palette has no black, red or magenta, which mean fire line and fire.
var palette = []string{"#00695c", "#a34700", "#1f5fa8", "#5d4037", "#556b00", "#37477f"}

// ink is the color of the class's lines and symbols.
func (c *class) ink() string {
	switch {
	case c.kind == nil:
		return darken(cmp.Or(c.color, palette[c.variant%len(palette)]))
	case c.kind.built && c.isTentative():
		return magenta
	}
	return cmp.Or(c.kind.color, black)
}

// darken keeps a color's hue, but makes it dark enough for a copier to see.
func darken(color string) string {
	rgb, err := strconv.ParseUint(strings.TrimPrefix(color, "#"), 16, 24)
	if err != nil {
		return black
	}
	r, g, b := float64(rgb>>16), float64(rgb>>8&0xff), float64(rgb&0xff)
	k := min(1, 115/(0.299*r+0.587*g+0.114*b))
	return fmt.Sprintf("#%02x%02x%02x", int(r*k), int(g*k), int(b*k))
}
