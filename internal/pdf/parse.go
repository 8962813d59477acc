package pdf

import (
	"bytes"
	"context"
	"slices"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/model"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// flaws are signs that pdfcpu has not read all that a viewer would.
type flaws struct {
	// wrongLength means that a stream does not end where its Length says.
	wrongLength bool
	// missingObject means that something refers to an object that is absent or cannot be read.
	missingObject bool
	// lostObject means that the file's index lists such an object, so it was there once.
	lostObject bool
}

func (f flaws) any() bool { return f.wrongLength || f.missingObject }

// parse reads and decrypts a file with pdfcpu, and returns its catalog and its
// information dictionary as nodes. It does not validate: viewers show many
// files that break the standard, and so must the plan.
func parse(data []byte, how reading) (catalog, info *node, found flaws, err error) {
	// The stateless configuration writes nothing in the user's home.
	file, err := pdfcpu.Read(context.Background(), bytes.NewReader(data), model.NewStatelessConfiguration())
	if err != nil {
		return nil, nil, found, err
	}
	if file.Root == nil {
		return nil, nil, found, errDamaged
	}
	if how == ownPagesOnly {
		// The outline points into the tags.
		root, err := file.Catalog()
		if err != nil {
			return nil, nil, found, err
		}
		root.Delete("StructTreeRoot")
		root.Delete("Outlines")
	}
	c := converter{nodes: make(map[int]*node, len(file.Table))}
	catalog = c.node(*file.Root)
	if file.Info != nil {
		info = c.node(*file.Info)
	}
	for i := 0; i < len(c.queue); i++ {
		ref := c.queue[i]
		// What cannot be read is null; Open complains if a page needs it.
		object, err := file.Dereference(ref)
		if err != nil || object == nil {
			found.missingObject = true
			if entry, listed := file.Find(int(ref.ObjectNumber)); listed && entry != nil && !entry.Free {
				found.lostObject = true
			}
		}
		n := c.nodes[int(ref.ObjectNumber)]
		if sd, ok := object.(types.StreamDict); ok {
			n.value, n.stream = c.stream(sd)
			if !endsWhereItSays(data, sd, file.Encrypt != nil) {
				found.wrongLength = true
			} else if own := data[sd.StreamOffset:][:len(sd.Raw)]; bytes.Equal(own, sd.Raw) {
				// The Doc keeps the file, so it needs no second copy of the file's pictures.
				n.stream.raw = slices.Clip(own)
			}
		} else {
			n.value = c.value(object)
		}
	}
	return catalog, info, found, nil
}

// endsWhereItSays reports whether the keyword endstream follows the data that pdfcpu took for a stream.
func endsWhereItSays(file []byte, sd types.StreamDict, encrypted bool) bool {
	end := sd.StreamOffset + int64(len(sd.Raw))
	if end < 0 || end > int64(len(file)) {
		return false
	}
	const keyword = "endstream"
	if encrypted {
		// Decrypting has taken off up to two AES blocks.
		const room = 32 + len("\r\n"+keyword)
		return bytes.Contains(file[end:min(end+int64(room), int64(len(file)))], []byte(keyword))
	}
	return bytes.HasPrefix(bytes.TrimLeft(file[end:], whitespace), []byte(keyword))
}

type converter struct {
	nodes map[int]*node
	queue []types.IndirectRef
}

func (c *converter) node(ref types.IndirectRef) *node {
	n, ok := c.nodes[int(ref.ObjectNumber)]
	if !ok {
		n = &node{}
		c.nodes[int(ref.ObjectNumber)] = n
		c.queue = append(c.queue, ref)
	}
	return n
}

func (c *converter) stream(sd types.StreamDict) (dict, *stream) {
	d := as[dict](c.value(sd.Dict))
	filters := sd.FilterPipeline
	delete(d, "Length")
	// The data is already decrypted.
	if len(filters) > 0 && filters[0].Name == "Crypt" {
		filters = slices.Clone(filters[1:])
		var names, parms array
		for _, f := range filters {
			names = append(names, name(f.Name))
			parms = append(parms, c.value(f.DecodeParms))
		}
		d["Filter"], d["DecodeParms"] = names, parms
	}
	return d, &stream{sd.Raw, filters}
}

func (c *converter) value(object types.Object) any {
	switch o := object.(type) {
	case types.IndirectRef:
		return c.node(o)
	case types.Boolean:
		return bool(o)
	case types.Integer:
		return int(o)
	case types.Float:
		return float64(o)
	case types.Name:
		return name(o)
	case types.StringLiteral:
		if b, err := types.Unescape(string(o)); err == nil {
			return str(b)
		}
		return str(o)
	case types.HexLiteral:
		b, _ := o.Bytes() // keeps what precedes a bad digit
		return str(b)
	case types.Array:
		a := make(array, len(o))
		for i, item := range o {
			a[i] = c.value(item)
		}
		return a
	case types.Dict:
		d := make(dict, len(o))
		for key, item := range o {
			d[key] = c.value(item)
		}
		return d
	}
	return nil
}
