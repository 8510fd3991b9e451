//go:build !js

package site_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/plimit/plimit/internal/examples"
)

// choice waits for a question, and selects one of its buttons by its title.
func (p *page) choice(question, title string) string {
	p.t.Helper()
	find := js(`[...document.querySelectorAll(".question")].find((e) => e.querySelector("p").innerText.includes(%s))`,
		question)
	p.until(find)
	return eval[string](p, js(`((e) => {
		const i = [...e.querySelector(".actions").children].findIndex((b) => b.innerText === %s);
		return "#" + e.id + " .actions > :nth-child(" + (i + 1) + ")";
	})`, title)+"("+find+")")
}

// answer clicks a choice, and waits until its question has gone.
func (p *page) answer(question, title string) {
	p.t.Helper()
	selector := p.choice(question, title)
	p.click(selector)
	p.until(js(`!document.querySelector(%s)`, selector))
}

func (p *page) texts(selector string) []string {
	p.t.Helper()
	return eval[[]string](p, js(`[...document.querySelectorAll(%s)].map((e) => e.innerText.trim())`, selector))
}

func (p *page) wantFocus(selector string) {
	p.t.Helper()
	p.until(js(`document.activeElement.matches(%s)`, selector))
}

func (p *page) answerLabQuestions() {
	p.t.Helper()
	p.answer(labUnknownHeader, "Measured power")
	p.answer("is hidden", "No, leave them out")
	p.answer("LET B7", "LTE B7")
}

func (p *page) wantLabLimits() {
	p.t.Helper()
	p.verdict("pass")
	if p.has(".question") {
		p.t.Errorf("still asked: %q", p.texts(".question p[id]"))
	}
	p.see("#table-sar_char", "")
	// The misspelt row sets the first, and the row that superseded the hidden one the second.
	for band, want := range map[string]string{"LTE B7": labLimit(23.4, 0.674), "LTE B66": labLimit(22.5, 0.446)} {
		got := cell(p.t, p.rows(), row{"Band": band}, "Limit (dBm)")
		if got != want {
			p.t.Errorf("%s: got %s, want %s", band, got, want)
		}
	}
}

func TestLabWorkbookIsReadByAnsweringItsQuestions(t *testing.T) {
	p, files := openFile(t), labFiles(t)
	p.drop(files...)
	p.verdict("incomplete")
	p.see("#verdict + #questions .question td.asked", labUnknownHeader)
	p.answer(labUnknownHeader, "Measured power")
	p.wantFocus(".question")

	p.see(".question td.asked.hidden", "0.718")
	p.see(".question td.asked", "LET B7")
	p.see(".question td.head[colspan='2']", "1g SAR")
	p.view("findings")
	text := p.texts("main")[0]
	if strings.Contains(text, "question,seen,answer") {
		t.Errorf("the findings give the command line's remedy:\n%s", text)
	}
	p.click(".findings " + button("question", "1"))
	p.wantFocus("#open-questions > :nth-child(2)")

	p.answer("is hidden", "No, leave them out")
	p.answer("LET B7", "LTE B7")
	p.wantFocus("#verdict")
	p.wantLabLimits()

	answers := p.download("#answered " + button("export", "answers"))
	p.view("export")
	everything := unzip(t, p.download(button("export", "all")))
	if read(t, everything, "answers.csv") != read(t, answers) || filepath.Base(answers) != "answers.csv" {
		t.Errorf("the zip's answers are not those of %s", answers)
	}
	p.startOver()
	p.drop(append(files, answers)...)
	p.wantLabLimits()
}

func TestAnswerIsTakenBack(t *testing.T) {
	p := openFile(t)
	p.drop(labFiles(t)...)
	p.answerLabQuestions()
	p.click("#answered " + button("answers"))
	p.wantFocus("#answers")
	want := []string{"Measured power (dBm)", "Left out", "LTE B7"}
	got := p.texts("#answers td:nth-child(2)")
	if !slices.Equal(got, want) {
		t.Errorf("the answers read %q", got)
	}
	p.click(button("take-back") + "[data-with*=hidden]")
	p.until(`document.querySelectorAll("#answers tbody tr").length === 2`)
	p.wantFocus("#answers")
	p.view("results")
	p.answer("is hidden", "Yes, use them")
	p.table("sar_char")
	limit := cell(t, p.rows(), row{"Band": "LTE B66"}, "Limit (dBm)")
	if limit != labLimit(23.6, 0.718) {
		t.Errorf("with the hidden row, the limit is %s", limit)
	}
}

const (
	sarHeader = "Band,Exposure,Position,Power (dBm),Duty cycle,1g SAR (W/kg)\n"
	settings  = "setting,value\nsar_uncertainty_db,1\n"
)

// dropTable drops one table, with the settings that SAR Char needs.
func (p *page) dropTable(text string, others ...string) {
	p.t.Helper()
	folder := p.t.TempDir()
	p.drop(append(others, write(p.t, folder, "sar.csv", text), write(p.t, folder, "settings.csv", settings))...)
}

func TestManyQuestionsComeAFewAtATime(t *testing.T) {
	text := sarHeader
	for _, band := range []string{"B2", "B5", "B7", "B12", "B66"} {
		text += "LTE " + band + ",head,left cheek,23,1,0.5\nLET " + band + ",head,left tilt,23,1,0.6\n"
	}
	p := openFile(t)
	p.dropTable(text)
	p.see("#questions", "5 questions")
	shown := len(p.texts(".question"))
	if shown != 3 {
		t.Errorf("%d questions are shown at first", shown)
	}
	// The second half of a double click must not answer the question that moves up.
	p.run(`document.querySelector(".question .primary")
		.dispatchEvent(new MouseEvent("click", { bubbles: true, detail: 2 }))`)
	p.click(button("more", "questions"))
	p.answer("LET B66", "LTE B66")
	p.see("#questions", "4 questions")
	p.wantFocus(".question:last-child")
}

func TestBandCanBeTyped(t *testing.T) {
	p := openFile(t)
	p.dropTable("Exposure,Position,Power (dBm),Duty cycle,1g SAR (W/kg)\nhead,left cheek,23,1,0.5\n")
	p.enter(".question input", "LTE B41")
	p.verdict("pass")
	p.see("#grids", "LTE B41")
}

func TestARulesQuestionShowsItsRowOrNamesItsExport(t *testing.T) {
	folder := t.TempDir()
	write(t, folder, "sar.csv", "band,antenna,mode,dsi,exposure,position,distance_mm,frequency_mhz,"+
		"power_dbm,duty_cycle,sar_1g_w_kg\nLTE B7,A,QPSK,1,hotspot,back,10,836.5,23,1:1,0.987\n")
	device := examples.Device{Modules: 1, Pairs: 1, Planes: examples.Planes(2, 13, 13)[:1], Folder: "fields"}
	for _, f := range examples.Synthetic(device) {
		text := string(f.Data)
		if strings.Contains(f.Name, "beam0_mid") {
			text = "# time_convention: exp(-iwt)\n" + text
		}
		write(t, folder, f.Name, text)
	}
	p := openFile(t)
	p.drop(folder)
	p.see("#open-questions", "beam0_mid")
	p.see("#open-questions", "0.987")
}
