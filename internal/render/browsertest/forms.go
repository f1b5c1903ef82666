package browsertest

import (
	"fmt"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// Fill takes the names of fields, each with the text that replaces its own.
func (b *Tab) Fill(pairs ...string) {
	b.T.Helper()
	for i := 0; i < len(pairs); i += 2 {
		b.Until(fmt.Sprintf(`%s.some((field) => (field.focus(), field.select(), document.execCommand("insertText", false, %q)))`,
			visible(fmt.Sprintf("input[name=%q]", pairs[i])), pairs[i+1]))
	}
}

// Choose picks the first option that holds a text.
func (b *Tab) Choose(name, text string) {
	b.T.Helper()
	b.Until(fmt.Sprintf(`%s.some((list) => {
		const index = [...list.options].findIndex((option) => option.text.includes(%q));
		return index >= 0 && Object.assign(list, { selectedIndex: index }).dispatchEvent(new Event("change", { bubbles: true }));
	})`, visible(fmt.Sprintf("select[name=%q]", name)), text))
}

// DropFile drops a text file on an element.
func (b *Tab) DropFile(selector, name, content string) {
	b.T.Helper()
	b.Until(fmt.Sprintf(`%s.some((zone) => {
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%q], %q));
		return !zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	})`, visible(selector), content, name))
}

// Drag takes an element up with the mouse and holds it over another, until drop is called.
func (b *Tab) Drag(from, to string) (drop func()) {
	b.T.Helper()
	x, y := b.Middle(from)
	b.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x+10, y, chromedp.ButtonLeft))
	x, y = b.Middle(to)
	b.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y, chromedp.ButtonLeft))
	return func() {
		b.T.Helper()
		b.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	}
}
