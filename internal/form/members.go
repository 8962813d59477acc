package form

import "strings"

// Members returns, for each row that is a member of another, that other row. An order number says so:
// E-24.1 is a person or a vehicle within E-24. A member of a member belongs to the row at the top.
func Members(rows []*Row) map[*Row]*Row {
	var byOrder map[string]*Row
	members := map[*Row]*Row{}
	for _, row := range rows {
		if !strings.Contains(row.Text("order"), ".") {
			continue
		}
		order := orderOf(row)
		if byOrder == nil {
			byOrder = indexByOrder(rows)
		}
		for i := range len(order) {
			isNumbered := order[i] == '.' && i+1 < len(order) && strings.Trim(order[i:], ".0123456789") == ""
			if isNumbered && byOrder[order[:i]] != nil {
				members[row] = byOrder[order[:i]]
				break
			}
		}
	}
	return members
}

// orderOf returns a row's order number in one spelling. Unlike value.NameKey, it keeps the periods.
func orderOf(row *Row) string { return orderGaps.Replace(strings.ToUpper(row.Text("order"))) }

var orderGaps = strings.NewReplacer("-", "", " ", "")

func indexByOrder(rows []*Row) map[string]*Row {
	index := make(map[string]*Row, len(rows))
	for _, row := range rows {
		if order := orderOf(row); order != "" {
			index[order] = row
		}
	}
	return index
}
