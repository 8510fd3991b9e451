package pdfgrid_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/plimit/plimit/core/input/pdfgrid"
	"github.com/plimit/plimit/core/input/sheet/sheettest"
)

// densePage has 55 rows of 14 columns: 3,850 glyphs, and 1,600 shapes if it is ruled.
func densePage(isRuled bool) *paper {
	p := newPaper()
	p.WidthPt, p.HeightPt = 1300, 1300
	rows := make([]string, 55)
	for i := range rows {
		rows[i] = strings.Join(slices.Repeat([]string{strconv.Itoa(10+i) + ".25"}, 14), "|")
	}
	if isRuled {
		p.ruled(100, rows...)
	} else {
		p.unruled(100, rows...)
	}
	return p
}

func Benchmark80Pages(b *testing.B) {
	for name, isRuled := range map[string]bool{"ruled": true, "unruled": false} {
		b.Run(name, func(b *testing.B) {
			papers := slices.Repeat([]*paper{densePage(isRuled)}, 80)
			b.ReportAllocs()
			for b.Loop() {
				read(b, papers...)
			}
		})
	}
}

// TestHostilePagesAreQuick draws 100,000 things on a page, as many characters as one may have. A quadratic step would
// take minutes.
func TestHostilePagesAreQuick(t *testing.T) {
	const things, limit = 100_000, 20 * time.Second
	random := rand.New(rand.NewPCG(1, 2))
	anywhere := func() float32 { return random.Float32() * 14000 }
	for name, draw := range map[string]func(p *paper, i float32){
		"scattered digits": func(p *paper, _ float32) { p.write(anywhere(), anywhere(), "1") },
		"one spot":         func(p *paper, i float32) { p.write(50, 50+i/things, "1", sized(4+i/things*10)) },
		"one line":         func(p *paper, i float32) { p.write(i/8, 50, strconv.Itoa(int(i)%10), sized(2)) },
		"a staircase":      func(p *paper, i float32) { p.write(float32(int(i)%3000*4), 10+i/8, "1", sized(2)) },
		"a long table": func(p *paper, i float32) {
			p.write(float32(int(i)%40*350), 10+float32(int(i)/40*5), "1", sized(4))
		},
		"sheets of paint": func(p *paper, _ float32) {
			p.fill(0, 0, p.write(anywhere(), anywhere(), "1"), 14000, grey)
		},
		"small boxes": func(p *paper, i float32) {
			x, y := float32(int(i)%300*40), float32(int(i)/300*40)
			p.write(x+2, y+12, "1")
			if i < 1400 {
				p.frame(x, y, x+30, y+15)
				p.down(x+15, y, y+15)
			}
		},
		"a fine mesh": func(p *paper, i float32) {
			p.write(anywhere()/8, anywhere()/8, "1", sized(3))
			if i < 440 {
				p.frame(4*i, 0, 1760, 4*i)
			}
		},
		"bars": func(p *paper, i float32) {
			p.write(anywhere(), 100+anywhere()/1000, "1")
			if i < 200 {
				p.across(105, 60*i, 60*i+20)
				p.picture(60*i, 100, 60*i+20, 112, false)
			}
		},
	} {
		p := newPaper()
		p.WidthPt, p.HeightPt = 14400, 14400
		for i := range float32Range(things) {
			draw(p, i)
		}
		start := time.Now()
		r := pdfgrid.NewReader("a.pdf")
		r.Add(&p.Page)
		_, err := r.Sheet() // it may be too large
		took := time.Since(start)
		t.Log(name, took, err)
		if took > limit {
			t.Errorf("%s took %v", name, took)
		}
	}
}

// drawBytes takes each four bytes as a thing to draw, on a coarse grid so that things meet.
func drawBytes(data []byte) []*paper {
	texts := []string{"1.5", "23", "Band", "(dBm)", "-", "a b c d", "Page 2", "√", "Mode:", "wide wide wide", "\u200b"}
	odd := []float32{0, -1, 1e30, float32(math.NaN()), float32(math.Inf(1)), 6, 30}
	papers := []*paper{newPaper()}
	for ; len(data) >= 4; data = data[4:] {
		p := papers[len(papers)-1]
		x, y, n := float32(data[1]%64)*5, float32(data[2])*3, int(data[3])
		text := texts[n%len(texts)]
		switch data[0] % 16 {
		case 0:
			p.across(y, x, x+float32(n))
		case 1:
			p.down(x, y, y+float32(n))
		case 2:
			p.frame(x, y, x+float32(n%16)*10, y+float32(n/16)*9)
		case 3:
			p.fill(x, y, x+float32(n), y+odd[n%len(odd)], grey)
		case 4:
			p.picture(x, y, x+float32(n), y+12, n%2 == 0)
		case 5:
			p.write(x, y, text, sized(odd[n%len(odd)]))
		case 6:
			p.write(x, y, text, turned(float32(n%4)*90))
		case 7:
			papers = append(papers, newPaper())
		case 8:
			p.ruled(y, text+"|<|1.5", "^|^|2.5", "|3|"+text)
		case 9, 10:
			p.unruled(y, text+"|"+texts[n/16%len(texts)]+"|"+texts[int(data[1])%len(texts)])
		default:
			p.write(x, y, text)
		}
	}
	return papers
}

func TestRandomPagesGiveSoundSheets(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		data := make([]byte, 4*random.IntN(40))
		for i := range data {
			data[i] = byte(random.IntN(256))
			if i%4 == 2 {
				data[i] = 40 + data[i]%32
			}
		}
		sheettest.Sound(t, read(t, drawBytes(data)...))
	}
}

func FuzzPages(f *testing.F) {
	f.Add([]byte{8, 0, 200, 2, 7, 0, 0, 0, 8, 0, 30, 1})
	f.Add([]byte{9, 2, 60, 34, 9, 0, 66, 2, 9, 1, 72, 2, 0, 10, 70, 250})
	f.Fuzz(func(t *testing.T, data []byte) { sheettest.Sound(t, read(t, drawBytes(data)...)) })
}
