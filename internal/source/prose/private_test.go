package prose

import (
	"strings"
	"testing"
)

func TestPrivatePassages(t *testing.T) {
	for typed, warns := range map[string]bool{
		"> [!PRIVATE]\n> Secret":                                   false,
		">[!private] Secret":                                       false,
		"> **[!PRIVATE]**\n>\n> Secret":                            false,
		"> [PRIVATE]: Secret":                                      false,
		"> [!PRIVATE]\nSecret":                                     false,
		"> [!PRIVATE]\n> 12 Secret Lane":                           false,
		"> [!PRIVATE]\n> Homes:\n- Secret\n- Secret":               false,
		"> [!PRIVATE]\n\nSecret":                                   false,
		"> Secret\n> [!PRIVATE]\n> Secret":                         false,
		"> [!PRIVATE]\n> ## Secret\n> > Secret ![Secret](s.png)":   false,
		"> [!PRIVATE]\n> Secret    1    2\nSecret    3    4":       false,
		"> [!PRIVATE]\n> Secret\tA\n> Secret\tB":                   false,
		"> [!PRIVATE]\n> | Secret |\n> |-|\n> | [Secret](a.md) |":  false,
		"- Homes\n  > [!PRIVATE]\n  > Secret\n- Roads":             false,
		"\\> \\[\\!PRIVATE\\]  \n\\> Secret\n\n\\> Secret as well": false,
		"> [!PRIVTAE]\n> Secret":                                   true,
		"> [!CONFIDENTIAL]\n> Secret":                              true,
	} {
		text, d := parse("Before\n\n" + typed + "\n\nAfter")
		full := render(text)
		if strings.Count(full, "Secret") < strings.Count(typed, "Secret") || strings.Contains(strings.ToUpper(full), "PRIVATE") ||
			strings.Contains(full, "<p></p>") || strings.Contains(full, "<p><br>") || len(d) > 0 != warns {
			t.Errorf("%q: crews get %s\n%s", typed, full, d)
		}
		passages := text.WithholdPrivate("[gone]")
		got := text.Plain()
		if strings.Contains(got, "Secret") || !strings.HasPrefix(got, "Before") || !strings.HasSuffix(got, "After") || len(passages) != 1 || len(text.Refs()) > 0 {
			t.Errorf("%q: the public gets %q", typed, got)
		}
	}
}

func TestAPrivatePassageIsOrdinaryTextToCrews(t *testing.T) {
	text, _ := parse("> [!PRIVATE]\n> Knock **loudly**.\n\n> [!NOTE]\n> Private road")
	if want := "<p>Knock <strong>loudly</strong>.</p><blockquote><p>[!NOTE]<br>Private road</p></blockquote>"; render(text) != want {
		t.Errorf("got %s", render(text))
	}
	if _, d := parse("Fine\n[!PRIVATE] Knock"); len(d) != 1 || d[0].Code != "private-mark" || d[0].Line != 2 {
		t.Errorf("a mark outside a quotation gets %s", d)
	}
}

func TestStruckWordsAreNotWhatATextSays(t *testing.T) {
	text, _ := parse("Use ~~TAC 1~~ TAC 2")
	if got := text.Lines()[0].Text; got != "Use  TAC 2" {
		t.Errorf("the checks read %q", got)
	}
	if got := text.Passages()[0].Text; got != "Use [struck out: TAC 1] TAC 2" || text.Plain() != got {
		t.Errorf("a list of changes reads %q", got)
	}
}
