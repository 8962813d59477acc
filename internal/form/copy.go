package form

// With returns a copy of the definition that has these settings and blocks.
func (d *Def) With(settings []*Field, blocks []*Block) *Def {
	own := *d
	own.Settings, own.Blocks = settings, blocks
	own.index()
	return &own
}
