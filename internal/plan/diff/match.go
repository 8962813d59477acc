package diff

// matching pairs the items of two lists, trying one key after another.
// Each pass takes linear time. Items that share a key are paired in order.
type matching[T any] struct {
	was, now []T
	// from gives, for each of now, its index in was, or -1.
	from  []int
	taken []bool
	pairs int
	// allows, if not nil, can refuse a pair whose keys are equal.
	allows func(was, now T) bool
}

func newMatching[T any](was, now []T) *matching[T] {
	m := &matching[T]{was: was, now: now, from: make([]int, len(now)), taken: make([]bool, len(was))}
	for i := range m.from {
		m.from[i] = -1
	}
	return m
}

func (m *matching[T]) pair(was, now int) {
	m.from[now] = was
	m.taken[was] = true
	m.pairs++
}

// by pairs the items that are still unpaired and have equal keys. An empty key pairs with nothing.
func (m *matching[T]) by(key func(T) string) {
	if m.pairs == min(len(m.was), len(m.now)) {
		return
	}
	waiting := make(map[string][]int, len(m.was)-m.pairs)
	for i, item := range m.was {
		if !m.taken[i] {
			k := key(item)
			waiting[k] = append(waiting[k], i)
		}
	}
	delete(waiting, "")
	for i, item := range m.now {
		if m.from[i] >= 0 {
			continue
		}
		k := key(item)
		if len(waiting[k]) > 0 && (m.allows == nil || m.allows(m.was[waiting[k][0]], item)) {
			m.pair(waiting[k][0], i)
			waiting[k] = waiting[k][1:]
		}
	}
}

// earlier returns the partner of now[i].
func (m *matching[T]) earlier(i int) (item T, ok bool) {
	if m.from[i] < 0 {
		return item, false
	}
	return m.was[m.from[i]], true
}

// gone returns the items of was that have no partner.
func (m *matching[T]) gone() []T {
	var items []T
	for i, item := range m.was {
		if !m.taken[i] {
			items = append(items, item)
		}
	}
	return items
}
