package form

import (
	"strconv"

	"iap/internal/diag"
)

// PartialMark follows a partial total where there is no room to say what it leaves out.
const PartialMark = "*"

// Total is a sum that knows what it leaves out.
type Total struct {
	Sum int
	// Counted is how many values are in the sum, and LeftOut how many had no plain number.
	Counted, LeftOut int
}

// TotalOf returns the total of one number.
func TotalOf(n int) Total { return Total{Sum: n, Counted: 1} }

// AsTotal returns what the value adds to a total. An empty value adds nothing.
func (v Value) AsTotal() Total {
	if n, ok := v.Count(); ok {
		return TotalOf(n)
	}
	if v.Text == "" {
		return Total{}
	}
	return Total{LeftOut: 1}
}

// AsRequiredTotal is AsTotal for a value that should be there, so an empty one makes the total partial.
func (v Value) AsRequiredTotal() Total {
	if v.Text == "" {
		return Total{LeftOut: 1}
	}
	return v.AsTotal()
}

// Total adds up a column. A row with no number there is left out. A member is counted only once:
// in the row that it belongs to, or by itself if that row has no number.
func (t *Table) Total(key string) Total {
	var total Total
	rows := t.Entries()
	members := Members(rows)
	hasMembers := map[*Row]bool{}
	for _, whole := range members {
		hasMembers[whole] = true
	}
	isUncounted := func(row *Row) bool { return row.Text(key) == "" || row.Text(key) == "0" }
	for _, row := range rows {
		whole := members[row]
		if whole != nil && !isUncounted(whole) || hasMembers[row] && isUncounted(row) {
			continue
		}
		total.Add(row.Get(key).AsRequiredTotal())
	}
	return total
}

// Add includes another total in this one.
func (t *Total) Add(other Total) {
	t.Sum += other.Sum
	t.Counted += other.Counted
	t.LeftOut += other.LeftOut
}

// Caveat returns ", leaving out 2 rows with no plain number", or "" if the total is whole.
func (t Total) Caveat() string {
	if t.LeftOut == 0 {
		return ""
	}
	return ", leaving out " + diag.Plural(t.LeftOut, "row") + " with no plain number"
}

// InWords returns the total with its Caveat. It is empty if there was nothing to add up.
func (t Total) InWords() Value {
	if t == (Total{}) {
		return Value{}
	}
	return Value{Text: strconv.Itoa(t.Sum) + t.Caveat(), Derived: true, Partial: t.LeftOut > 0}
}

// Marked returns the total for a narrow cell. It is empty if nothing was counted.
func (t Total) Marked() Value {
	if t.Counted == 0 {
		return Value{}
	}
	return MarkedTotal(strconv.Itoa(t.Sum), t.LeftOut > 0)
}

// MarkedTotal returns a sum as it prints: with PartialMark if it is partial.
func MarkedTotal(sum string, partial bool) Value {
	if partial {
		sum += PartialMark
	}
	return Value{Text: sum, Derived: true, Partial: partial}
}
