package main

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"iap"
	"iap/internal/browser"
	"iap/internal/form"
	"iap/internal/testkit/plantest"
)

// crowdedPeriod has enough of everything to fill a phone's screen several times over.
// NUMBER stands for the period's number, so each period differs from the one before.
const crowdedPeriod = `
-- content/op-0NUMBER/period.toml --
start = 2026-08-1NUMBERT06:00:00
end = 2026-08-1NUMBERT18:00:00
shift = "Day"
-- content/op-0NUMBER/203.csv --
position,name,unit,under,phone
OSC,Olga Ortiz,,,555-555-0100
Branch Director,Bea Brandt,Branch I,,555-555-0101
DIVS,Alexandra Ashworth-Lee,Division A,Branch I,555-555-0102
-- content/op-0NUMBER/204-division-a.md --
+++
resources = ["Crew 1NUMBER", "Crew 2", "Engine 3", "Engine 4", "Dozer 5", "Tender 6"]
+++
Hold Mill Road as far as drop point NUMBER.
-- content/op-0NUMBER/205.csv --
zone,channel,name,function,assignment,rx,rx_tone,tx,tx_tone
1,1,AIR 1,Air-to-Ground,All,154.4525 N,156.7,154.4525 N,156.7
1,2,MED 1,Medical,All,155.3400 N,156.7,155.3400 N,156.7
1,3,CMD 1,Command,All,151.1375 N,CSQ,159.4725 N,136.5
1,4,CMD 2,Command,All,151.1450 N,CSQ,159.4650 N,136.5
1,5,TAC 1,Tactical,Division A,154.2800 N,156.7,154.2800 N,156.7
-- content/op-0NUMBER/206.md --
+++
aid_stations = [{ name = "Base", location = "ICP" }, { name = "Line", location = "DP NUMBER" }]
transport = [{ name = "Medic 1", location = "ICP" }, { name = "Medic 2", location = "DP 2" }]
hospitals = [{ name = "Valley General", ground = "40 min" }, { name = "Mercy", ground = "70 min" }]
+++
Call Ridge Communications.
-- content/op-0NUMBER/mir.toml --
`

// TestFirstScreens holds in every edition, even under the notice that the period has ended.
func TestFirstScreens(t *testing.T) {
	b := browser.New("")
	t.Cleanup(b.Close)
	for _, edition := range form.Editions(iap.Builtin) {
		t.Run(edition, func(t *testing.T) {
			archive := fmt.Sprintf("-- content/incident.toml --\nname = \"Ten Mile Ridge Lightning Complex\"\ntimezone = \"UTC\"\n"+
				"marking = \"EXERCISE\"\nedition = %q\n", edition)
			for n := 1; n <= 3; n++ {
				archive += strings.ReplaceAll(crowdedPeriod, "NUMBER", strconv.Itoa(n))
			}
			r := newReader(t, b, buildSite(t, plantest.FS(archive)))
			r.do(chromedp.EmulateViewport(390, 844))
			r.clock("2026-08-13T12:00Z")
			r.open("op-02/204-division-a.html")
			r.seesFirst("This operational period has ended", "changes since", "Division A", "Alexandra Ashworth-Lee", "555-555-0102",
				"CMD 1", "159.4725", "CMD 2", "TAC 1", "154.2800", "Hold Mill Road")
			r.await(`document.body.innerText.includes("Crew 11")`, "false")
			r.await(`[...document.querySelectorAll(".form .block")].every(b => b.checkVisibility())`, "true")
			r.open("op-02/206.html")
			r.seesFirst("Medical Incident Report", "Call Ridge Communications")
			r.click(".to-report a")
			r.arrive("op-02/mir.html")
			r.seesFirst("MEDICAL EMERGENCY")
		})
	}
}

// seesFirst fails unless each text can be seen without scrolling, and with nothing over it.
func (r *reader) seesFirst(texts ...string) {
	r.t.Helper()
	const script = `(want => {
		const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), range = new Range();
		while (walker.nextNode()) {
			const node = walker.currentNode, at = node.data.indexOf(want);
			if (at < 0) continue;
			range.setStart(node, at);
			range.setEnd(node, at + want.length);
			const box = range.getClientRects()[0];
			if (box && node.parentElement.contains(document.elementFromPoint(box.x + 2, box.bottom - 2))) return true;
		}
		return false;
	})(%q)`
	for _, text := range texts {
		if r.eval(fmt.Sprintf(script, text)) != "true" {
			r.t.Errorf("%q is not on the first screen of %s", text, r.eval("document.title"))
		}
	}
}

// viewerBox returns the left edge and the width of the picture in the viewer.
func (r *reader) viewerBox() (left, width float64) {
	r.t.Helper()
	_, err := fmt.Sscan(r.eval(`new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)).then(() => {
		const box = document.querySelector(".viewer .stage > *").getBoundingClientRect();
		return box.x + " " + box.width })`), &left, &width)
	must(r.t, err)
	return left, width
}

// drag moves one or two fingers along a line across the screen, each from its first x to its second.
func (r *reader) drag(fingers ...[2]float64) {
	r.t.Helper()
	for step, kind := range []input.DispatchTouchEventType{input.DispatchTouchEventTypeTouchStart, input.DispatchTouchEventTypeTouchMove} {
		var points []*input.TouchPoint
		for i, xs := range fingers {
			points = append(points, &input.TouchPoint{X: xs[step], Y: 400, ID: new(float64(i))})
		}
		_, err := chromedp.Call(r.tab, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points})
		must(r.t, err)
	}
	_, err := chromedp.Call(r.tab, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: input.DispatchTouchEventTypeTouchEnd, TouchPoints: []*input.TouchPoint{}})
	must(r.t, err)
}

func (r *reader) mouse(events ...input.DispatchMouseEventParams) {
	r.t.Helper()
	for _, event := range events {
		_, err := chromedp.Call(r.tab, input.DispatchMouseEvent, event)
		must(r.t, err)
	}
}

func mapViewer(r *reader) {
	r.device(390, "light")
	for _, c := range []struct{ page, picture string }{
		{"op-02/map-points.html", ".sheet > svg"},
		{"op-02/offline.html", "#map-sketch .sheet > img"},
	} {
		r.open(c.page)
		r.click(c.picture)
		r.await(`document.querySelector(".viewer").matches(":modal")`, "true")
		r.audit("the viewer")
		left, width := r.viewerBox()
		// expect checks how the last action changed the picture. A shift of 0 is not checked.
		expect := func(action string, grown, shift float64) {
			r.t.Helper()
			newLeft, newWidth := r.viewerBox()
			if diff := newWidth - width*grown; diff < -1 || diff > 1 || shift != 0 && int(newLeft-left-shift) != 0 {
				r.t.Errorf("%s: %s takes the picture from %v, %v wide, to %v, %v wide", c.page, action, left, width, newLeft, newWidth)
			}
			left, width = newLeft, newWidth
		}
		r.drag([2]float64{160, 120}, [2]float64{240, 280})
		expect("a pinch", 2, 0)
		r.drag([2]float64{200, 150})
		expect("a swipe", 1, -50)
		r.mouse(input.DispatchMouseEventParams{Type: input.DispatchMouseEventTypeMouseWheel, X: 200, Y: 400, DeltaX: 1, DeltaY: -150})
		expect("the wheel", 1.5, 0)
		r.mouse(input.DispatchMouseEventParams{Type: input.DispatchMouseEventTypeMousePressed, X: 200, Y: 400, Button: "left", Buttons: 1, ClickCount: 1},
			input.DispatchMouseEventParams{Type: input.DispatchMouseEventTypeMouseMoved, X: 230, Y: 400, Button: "left", Buttons: 1},
			input.DispatchMouseEventParams{Type: input.DispatchMouseEventTypeMouseReleased, X: 230, Y: 400, Button: "left", ClickCount: 1})
		expect("a drag", 1, 30)
		r.do(chromedp.KeyEvent("+"))
		expect("the plus key", 1.5, 0)
		r.do(chromedp.KeyEvent(kb.ArrowRight))
		expect("an arrow key", 1, -80)
		r.do(chromedp.KeyEvent(kb.Escape))
		r.expect(".viewer", "")
	}
}

// packedCopy reads the offline copy of a period that is large enough to be compressed.
func packedCopy(r *reader) {
	r.device(390, "light")
	r.open("op-03/offline.html#204-division-40")
	r.await(inReach(`[data-packed][id="204-division-40"] h1`), "true")
	r.find("tender 2345" + kb.Enter)
	r.expect("tr:target > :nth-child(6)", "Tender 2345")
	r.await(`getComputedStyle(document.querySelector("tr:target > :nth-child(10)"), "::before").content`, `"Leader's Name"`)
}
