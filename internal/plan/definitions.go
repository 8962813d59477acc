package plan

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan/org"
	"iap/internal/source/overlay"
)

// lookups gives, for each table whose columns can have a `from`, the table that its rows are looked up in.
var lookups = map[tableName]tableName{
	{"204", "resources"}: {"211", "resources"},
	{"204", "channels"}:  {"205", "channels"},
	{"204", "hazards"}:   {"215a", "hazards"},
	{"219", "cards"}:     {"211", "resources"},
	{"238", "resources"}: {"211", "resources"},
	{"mir", "channels"}:  {"205", "channels"},
}

// reliedOn lists the keys by which the program carries one form's facts to another, or checks them.
// A key with no table is a field.
var reliedOn = []struct {
	tableName
	keys string
}{
	{tableName{"203", "staff"}, "position name phone unit under shift"},
	{tableName{"204", ""}, "unit shift"},
	{tableName{"204", "personnel"}, "position name contact"},
	{tableName{"204", "resources"}, "id leader persons contact"},
	{tableName{"204", "channels"}, "name"},
	{tableName{"204", "hazards"}, "area"},
	{tableName{"204a", ""}, "unit"},
	{tableName{"205", "channels"}, "name function assignment rx rx_tone tx tx_tone"},
	{tableName{"206", "transport"}, "name contact"},
	{tableName{"210", "changes"}, "id status to time"},
	{tableName{"211", "resources"}, "id order kind leader persons contact assignment status last_day"},
	{tableName{"215", "assignments"}, "unit kind required"},
	{tableName{"215a", "hazards"}, "area hazards mitigations"},
	{tableName{"217a", "channels"}, "name rx rx_tone tx tx_tone"},
	{tableName{"219", "cards"}, "id"},
	{tableName{"221", ""}, "resource released_at"},
	{tableName{"238", "resources"}, "id"},
}

// tableName is a form's number and the key of one of its tables.
type tableName struct{ form, table string }

// definitionCheck warns of a key that is relied on and is not there. Without it, a value would be missing
// from the paper with no word of why.
type definitionCheck struct {
	forms, builtin *form.Library
	diags          *diag.List
	// dropped holds the keys that have been reported, since many forms may rely on one.
	dropped map[string]bool
}

// checkDefinitions is needed only for a team's own definitions: a test covers the built-in ones.
func (inc *Incident) checkDefinitions() {
	builtin := form.NewLibrary(overlay.FS{Own: embed.FS{}, Builtin: inc.Layouts.Builtin}, inc.Edition)
	c := definitionCheck{forms: inc.Forms, builtin: builtin, diags: &inc.Diags, dropped: map[string]bool{}}
	for _, id := range inc.Forms.IDs() {
		def := inc.Forms.Def(id)
		for _, field := range def.AllFields() {
			if field.From != "" {
				c.fieldSource(def, field)
			}
		}
		for _, b := range def.Blocks {
			for _, column := range b.Columns {
				if column.From != "" && !column.Adopted {
					c.columnSource(tableName{id, b.Key}, column)
				}
			}
		}
	}
	for _, relied := range reliedOn {
		for key := range strings.FieldsSeq(relied.keys) {
			if c.isDropped(relied.tableName, key) {
				c.warnDropped(relied.tableName, key, "other forms are filled in or checked from it")
			}
		}
	}
}

// isDropped reports whether the built-in form has a key that the team's lacks. A key that is there only
// because another edition has it does not count: the team's own column, under its new key, takes the data.
func (c definitionCheck) isDropped(name tableName, key string) bool {
	isOwn := func(field *form.Field) bool { return field.Key == key && !field.Adopted }
	return slices.ContainsFunc(fieldsOf(c.builtin, name), isOwn) && !slices.ContainsFunc(fieldsOf(c.forms, name), isOwn)
}

// keysOf lists a table's columns, or with no table the form's fields.
func keysOf(forms *form.Library, name tableName) []string {
	var keys []string
	for _, field := range fieldsOf(forms, name) {
		keys = append(keys, field.Key)
	}
	return keys
}

func fieldsOf(forms *form.Library, name tableName) []*form.Field {
	def := forms.Def(name.form)
	switch {
	case def == nil:
		return nil
	case name.table == "":
		return def.AllFields()
	case ownBlock(def, name.table) == nil:
		return nil
	}
	return def.Block(name.table).Columns
}

// ownBlock returns a block of the form, or nil if it has none but one that was taken over from another edition.
func ownBlock(def *form.Def, key string) *form.Block {
	if b := def.Block(key); b != nil && !b.Adopted {
		return b
	}
	return nil
}

func (c definitionCheck) columnSource(table tableName, column *form.Field) {
	source, looksUp := lookups[table]
	key, isFromSource := strings.CutPrefix(column.From, source.form+".")
	switch {
	case !looksUp:
		c.warnFrom(column, "remove from: the rows of this table are not looked up in another form")
	case !isFromSource:
		c.warnFrom(column, fmt.Sprintf("this table is filled in from the %s, so write from = %q", source.form, source.form+".KEY"))
	default:
		c.sourceKey(table.form, column, source, key)
	}
}

// fixedSources are the values that `from` can name which do not depend on a definition.
var fixedSources = strings.Fields(`incident.name incident.number incident.location incident.timezone
	period.number period.shift period.start period.start.date period.start.time period.end period.end.date period.end.time
	preparer.title approver.name plan.others plan.maps plan.weather`)

func (c definitionCheck) fieldSource(def *form.Def, field *form.Field) {
	root, rest, _ := strings.Cut(field.From, ".")
	name, key, _ := strings.Cut(rest, ".")
	switch {
	case slices.Contains(fixedSources, field.From):
	case root == "self":
		c.sourceKey(def.ID, field, tableName{form: def.ID}, withoutTimePart(rest))
	case root == "form":
		c.sourceKey(def.ID, field, tableName{form: name}, withoutTimePart(key))
	case root == "211" && def.ID == "221":
		c.sourceKey(def.ID, field, tableName{"211", "resources"}, rest)
	case root == "staff" && org.Lookup(name) != nil && slices.Contains([]string{"name", "phone", "agency"}, key):
	case root == "plan" && c.forms.Def(rest) != nil:
	default:
		c.warnFrom(field, diag.DidYouMean(field.From, fixedSources,
			"from can be, for example, incident.name, period.start.date, staff.OSC.name, form.202.prepared_at or plan.205"))
	}
}

func withoutTimePart(key string) string {
	return strings.TrimSuffix(strings.TrimSuffix(key, ".date"), ".time")
}

// sourceKey checks the key that a `from` names.
func (c definitionCheck) sourceKey(formID string, field *form.Field, source tableName, key string) {
	keys := keysOf(c.forms, source)
	switch {
	case c.isDropped(source, key):
		c.warnDropped(source, key, fmt.Sprintf("%q on the %s is filled in from it", field.Name(), formID))
	case slices.Contains(keys, key):
	case len(keys) == 0:
		c.warnFrom(field, fmt.Sprintf("there is no form %s; `iap add --help` lists the forms", source.form))
	default:
		c.warnFrom(field, diag.DidYouMean(key, keys, fmt.Sprintf("the %s has %s", source.form, diag.Quoted(keys))))
	}
}

func (c definitionCheck) warnFrom(field *form.Field, hint string) {
	c.diags.Warn(field.FromPos, diag.BadReference, fmt.Sprintf("there is no %q to fill %q in from, so it stays empty", field.From, field.Key), hint)
}

func (c definitionCheck) warnDropped(name tableName, key, why string) {
	def := c.forms.Def(name.form)
	missing := fmt.Sprintf("key %q", key)
	if name.table != "" && ownBlock(def, name.table) == nil {
		missing = fmt.Sprintf("table %q", name.table)
	}
	if c.dropped[name.form+missing] {
		return
	}
	c.dropped[name.form+missing] = true
	c.diags.Warn(c.placeOfDropped(name, key), diag.BadReference, fmt.Sprintf("this definition of the %s has no %s, but %s", name.form, missing, why),
		"put the key back; to change what is printed, change the title and keep the key")
}

// placeOfDropped returns the line on which a key seems to have been renamed, or else that of its table or form.
func (c definitionCheck) placeOfDropped(name tableName, key string) diag.Pos {
	def := c.forms.Def(name.form)
	builtinKeys := keysOf(c.builtin, name)
	own := fieldsOf(c.forms, name)
	if i := slices.Index(builtinKeys, key); i >= 0 && i < len(own) && !slices.Contains(builtinKeys, own[i].Key) {
		return own[i].Pos
	}
	if b := ownBlock(def, name.table); b != nil {
		return b.Pos
	}
	for _, b := range def.Typed(form.TableBlock) {
		if name.table != "" && c.builtin.Def(name.form).Block(b.Key) == nil {
			return b.Pos
		}
	}
	return def.Pos
}
