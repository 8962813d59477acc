package pdf

import "slices"

// layers merges the layer settings of docs, for the layers that keep accepts.
// Without them a viewer shows every layer, also those that the author hid.
// It returns nil if there are no layers.
func layers(docs []*Doc, keep func(*node) bool) any {
	var all, off, order, groups, auto array
	seen := map[*node]bool{}
	for _, doc := range docs {
		properties := doc.catalog.dict("OCProperties")
		config := properties.dict("D")
		hidden := map[*node]bool{}
		for _, v := range properties.array("OCGs") {
			if n, ok := v.(*node); ok && keep(n) && !seen[n] {
				seen[n] = true
				hidden[n] = config.name("BaseState") == "OFF"
				all = append(all, n)
			}
		}
		if len(hidden) == 0 {
			continue
		}
		own := func(n *node) bool {
			_, ok := hidden[n]
			return ok
		}
		for _, state := range []string{"ON", "OFF"} {
			for _, v := range config.array(state) {
				if n, ok := v.(*node); ok && own(n) {
					hidden[n] = state == "OFF"
				}
			}
		}
		for _, v := range all {
			if n, _ := v.(*node); hidden[n] {
				off = append(off, n)
			}
		}
		order = append(order, keepLayers(config.array("Order"), own, map[*node]bool{})...)
		groups = append(groups, keepLayers(config.array("RBGroups"), own, map[*node]bool{})...)
		for _, v := range config.array("AS") {
			usage := as[dict](v)
			auto = append(auto, usage.with(dict{"OCGs": keepLayers(usage.array("OCGs"), own, map[*node]bool{})}))
		}
	}
	if len(all) == 0 {
		return nil
	}
	return dict{"OCGs": all, "D": dict{"OFF": off, "Order": order, "RBGroups": groups, "AS": auto}}
}

// keepLayers filters a nested list of layers and labels.
func keepLayers(items array, keep func(*node) bool, seen map[*node]bool) array {
	var out array
	for _, item := range items {
		n, isRef := item.(*node)
		switch v := as[any](item).(type) {
		case str:
			out = append(out, v)
		case array:
			if isRef && seen[n] {
				continue
			}
			seen[n] = true
			if inner := keepLayers(v, keep, seen); len(inner) > 0 {
				out = append(out, inner)
			}
		default:
			if isRef && keep(n) {
				out = append(out, n)
			}
		}
	}
	isLayer := func(v any) bool {
		_, isLabel := v.(str)
		return !isLabel
	}
	if !slices.ContainsFunc(out, isLayer) {
		return nil
	}
	return out
}
