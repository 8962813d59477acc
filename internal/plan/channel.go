package plan

import (
	"cmp"

	"iap/internal/form"
	"iap/internal/plan/names"
	"iap/internal/value"
)

// Radio is the 205's channels.
type Radio struct {
	Channels []*Channel
}

// Channel is a row of the 205.
type Channel struct {
	Name     string
	Function Function
	Tuning
	// Audience is who its Assignment cell names.
	Audience Audience
	// Users are the 204s that list it.
	Users []*Assignment
	// Available is its row on a 217A, if the period has one that lists it.
	Available Match[*form.Row]
	Row       *form.Row
}

// Tuning is what a radio is set to for a channel.
type Tuning struct {
	RX, TX         value.Frequency
	RXTone, TXTone value.Tone
	Mode           string
}

// TuningOf reads a row of a 205 or a 217A.
func TuningOf(row *form.Row) Tuning {
	return Tuning{
		RX: row.Get("rx").Frequency(), RXTone: row.Get("rx_tone").Tone(),
		TX: row.Get("tx").Frequency(), TXTone: row.Get("tx_tone").Tone(),
		Mode: row.Text("mode"),
	}
}

// PrintsLike reports whether two tunings read the same on paper.
func (t Tuning) PrintsLike(other Tuning) bool {
	return t.RX.Text == other.RX.Text && t.RXTone.Text == other.RXTone.Text &&
		t.TX.Text == other.TX.Text && t.TXTone.Text == other.TXTone.Text && t.Mode == other.Mode
}

// Function is what a channel is for, as far as the plan's checks need to know.
type Function string

// A channel for anything else, such as logistics or medical, has no Function.
const (
	Command  Function = "command"
	Tactical Function = "tactical"
	Air      Function = "air"
)

// NewChannel reads a row of the 205.
func NewChannel(row *form.Row) *Channel {
	c := &Channel{Name: row.Text("name"), Tuning: TuningOf(row), Row: row}
	// The name says what a channel is for only where the Function column does not.
	purpose := cmp.Or(row.Text("function"), c.Name)
	switch {
	case value.HasWord(purpose, "command", "cmd", "cmnd"):
		c.Function = Command
	case value.HasWord(purpose, "air", "aviation", "aircraft"):
		c.Function = Air
	case value.HasWord(purpose, "tactical", "tac", "tactics", "tact", "fireground"):
		c.Function = Tactical
	}
	return c
}

// AvailableChannels returns the rows of the 217As by their names.
func (p *Plan) AvailableChannels() *names.Index[*form.Row] {
	var index names.Index[*form.Row]
	for _, page := range p.PagesOf("217a") {
		for _, row := range page.Form.Table("channels").Entries() {
			// Two agencies' worksheets often list one channel alike. That does not make its name ambiguous.
			if same := index.One(row.Text("name")); same == nil || !TuningOf(row).PrintsLike(TuningOf(same)) {
				index.Add(row.Text("name"), row)
			}
		}
	}
	return &index
}
