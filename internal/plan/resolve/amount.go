package resolve

import (
	"cmp"
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/value"
)

// amount is a number on the 215. It has a second part after a slash, for strike teams or personnel.
type amount struct {
	parts   [2]int
	slashed bool
}

// readAmount reads "3", "2/8" or, for a surplus, "(1)". An empty cell is none.
func readAmount(text string) (a amount, ok bool) {
	first, second, slashed := strings.Cut(text, "/")
	for i, part := range []string{first, second} {
		part, sign := strings.TrimSpace(part), 1
		if digits := strings.Trim(part, "()-"); part == "("+digits+")" || part == "-"+digits {
			part, sign = digits, -1
		}
		n, ok := value.ParseCount(part)
		if !ok && part != "" {
			return amount{}, false
		}
		a.parts[i] = sign * n
	}
	a.slashed = slashed
	return a, true
}

func (a amount) plus(b amount, sign int) amount {
	return amount{[2]int{a.parts[0] + sign*b.parts[0], a.parts[1] + sign*b.parts[1]}, a.slashed || b.slashed}
}

func (a amount) String() string {
	part := func(n int) string {
		if n < 0 {
			return "(" + strconv.Itoa(-n) + ")"
		}
		return strconv.Itoa(n)
	}
	if a.slashed {
		return part(a.parts[0]) + "/" + part(a.parts[1])
	}
	return part(a.parts[0])
}

// addUp fills each row's need, and a row of totals for each kind.
func addUp(rows []*form.Row, totals *form.Table) {
	byKind := map[string]*form.Row{}
	columns := map[*form.Row][]*form.Row{}
	for _, row := range rows {
		if row.Text("kind")+row.Text("required")+row.Text("have")+row.Text("need") == "" {
			continue
		}
		required, knowsRequired := readAmount(row.Text("required"))
		if have, ok := readAmount(row.Text("have")); ok && knowsRequired && row.Text("required") != "" {
			row.Fill("need", form.Derived(required.plus(have, -1).String()))
		}
		name := cmp.Or(row.Text("kind"), notGiven)
		key := readKind(name).key()
		if byKind[key] == nil {
			byKind[key] = totals.Add(row.Pos)
			byKind[key].Fill("kind", form.Derived(name))
		}
		respell(row, "kind", byKind[key].Text("kind"))
		columns[byKind[key]] = append(columns[byKind[key]], row)
	}
	for total, column := range columns {
		for _, key := range []string{"required", "have", "need"} {
			total.Fill(key, columnTotal(column, key))
		}
	}
}

func columnTotal(rows []*form.Row, key string) form.Value {
	var total amount
	partial, filled := false, false
	for _, row := range rows {
		a, readable := readAmount(row.Text(key))
		needUnknown := key == "need" && row.Text("need") == "" && row.Text("required") != ""
		partial = partial || !readable || needUnknown
		filled = filled || row.Text(key) != ""
		total = total.plus(a, 1)
	}
	if !filled && !partial {
		return form.Value{}
	}
	return form.MarkedTotal(total.String(), partial)
}
