package pdchar

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/core/result"
	. "github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/internal/seeded"
)

// planes gives the rows of a beam or pair, such as "n261,1,", with a worst psPD on the back and a share on the top.
func planes(beams string, worst, topShare float64) (rows string) {
	for i, channel := range channels {
		back := worst * []float64{0.9, 1, 0.95}[i]
		rows += fmt.Sprintf("%s,%s,back,%.3f\n%[1]s,%[2]s,top,%.3[4]f\n", beams, channel, back, back*topShare)
	}
	return rows
}

const simulatedHeader = "band,beam,beam2,channel,surface,pd_w_m2\n"

// singles is a module of unpaired beams from 1 up, with these worst psPDs. Beam 1 is validated.
func singles(worst ...float64) Files {
	files := Files{
		"codebook": "band,beam,module,antenna_type\n", "simulated": simulatedHeader,
		"validation": "band,beam,surface,channel,measured_pd_w_m2\nn261,1,back,mid,8\n",
	}
	for i, pd := range worst {
		files["codebook"] += fmt.Sprintf("n261,%d,0,patch\n", i+1)
		files["simulated"] += planes(fmt.Sprintf("n261,%d,", i+1), pd, 0.4)
	}
	return device(files)
}

func replaced(files Files, file, pattern, with string) Files {
	files[file] = regexp.MustCompile(pattern).ReplaceAllString(files[file], with)
	return files
}

func TestSoundPhonesRaiseNothing(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		dice := rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "seed"), 0))
		Passes(t, phone(dice, rapid.IntRange(1, 2).Draw(r, "pairs")), Calculation)
	})
}

func TestAPairIsHeldToItsBeams(t *testing.T) {
	paired := func(pair float64) Files {
		rows := planes("n261,1,", 9, 0.4) + planes("n261,2,", 4, 0.3) + planes("n261,1,2", pair, 4.8/13)
		return device(Files{"simulated": simulatedHeader + rows})
	}
	// (√9 + √4)² = 25, and the top has (√3.6 + √1.2)² = 8.96, which 0.5 dB lifts to 4.8/13 of 27.2. 9 + 0.2 × 4 = 9.8.
	for _, pair := range []float64{9.81, 13.1, 27.1} {
		Passes(t, paired(pair), Calculation)
	}
	out := Asked(t, paired(27.4), "pair above its beams", Calculation)
	Row(t, out, "pd_char", "beam=2;status=incomplete")
	Row(t, out, "pd_char", "beam2=2;status=ok")
	out = Asked(t, paired(9.79), "pair below its beam", Calculation)
	Row(t, out, "pd_char", "status=incomplete;beam2=2")
	Row(t, out, "pd_char", "status=ok;beam=1")
	Asked(t, paired(13), "pair's phase", Calculation)
}

func TestASlippedChannelIsAsked(t *testing.T) {
	// 5 dB below 9.5 is 3.004.
	Passes(t, replaced(singles(12, 10), "simulated", "2,,mid,back,10.000", "2,,mid,back,3.010"), Calculation)
	slipped := replaced(singles(12, 10), "simulated", "2,,mid,back,10.000", "2,,mid,back,3.000")
	Row(t, Asked(t, slipped, "low psPD", Calculation), "pd_char", "status=incomplete;beam=2")
	Passes(t, replaced(singles(12, 10), "simulated", "2,,mid,top,4.000", "2,,mid,top,0.400"), Calculation)
}

func TestABeamFarBelowItsKindIsAsked(t *testing.T) {
	// 7.5 dB below 10 is 1.778.
	Passes(t, singles(12, 11, 10, 1.78), Calculation)
	Passes(t, singles(12, 11, 1), Calculation)
	Row(t, Asked(t, singles(12, 11, 10, 1.77), "weak beam", Calculation), "pd_char", "status=incomplete")

	withFeeds := func(worst ...float64) Files {
		files := replaced(singles(worst...), "codebook", "type\n", "type,feeds\n")
		return replaced(replaced(files, "codebook", "patch\n", "patch,4\n"), "codebook", "5,0,patch,4", "5,0,patch,1")
	}
	Passes(t, withFeeds(12, 11, 10, 9, 1), Calculation)
	Passes(t, singles(12, 11, 10, 1, 3), Calculation)
	Row(t, Asked(t, withFeeds(12, 11, 10, 1, 3), "weak beam", Calculation), "pd_char", "status=incomplete;beam=4")
}

func TestABeamThatIsWeakOnTheMainSurfaceIsAsked(t *testing.T) {
	for share, isAsked := range map[float64]bool{1.99: false, 2.01: true} {
		files := replaced(singles(12, 11, 10, 9), "simulated", "n261,4,.*\n", "")
		files["simulated"] += planes("n261,4,", 2, share)
		if isAsked {
			Asked(t, files, "worst surface", Calculation)
		} else {
			Passes(t, files, Calculation)
		}
	}
}

// twoBands gives n260 the rows of n261 too.
func twoBands(files Files) Files {
	for _, name := range []string{"codebook", "simulated", "validation"} {
		_, rows, _ := strings.Cut(files[name], "\n")
		files[name] += strings.ReplaceAll(rows, "n261", "n260")
	}
	return files
}

func TestCopiedBeamsAreAsked(t *testing.T) {
	out := Asked(t, singles(12, 11, 10, 9, 11), "equal beams", Calculation)
	if len(Find(out, "pd_char", "status=incomplete")) != 2 {
		t.Error("the doubt must reach the two twins alone")
	}
	Passes(t, singles(12, 11, 12, 11), Calculation)
	Asked(t, twoBands(singles(12, 11)), "equal beams", Calculation)
}

func TestASurfaceOfAnotherBandIsAsked(t *testing.T) {
	files := replaced(twoBands(singles(12, 11)), "simulated", "n260.*top.*\n", "")
	out := Asked(t, files, "surface left out", Calculation)
	Row(t, out, "pd_char", "band=n261;beam=1;status=ok")
	Row(t, out, "pd_char", "band=n260;beam=1;status=incomplete")
	files["surfaces"] = "band,module,surface,evaluated\nn260,0,top,no\n"
	Passes(t, files, Calculation)
}

// modules has one beam of about 10 W/m² in each module. Each but the first is validated on some channels.
func modules(count int, measured float64, validated ...string) Files {
	files := replaced(singles([]float64{10, 10.1, 10.2, 10.3, 10.4, 10.5}[:count]...), "codebook", `(\d),0,`, "$1,$1,")
	for beam := 2; beam <= count; beam++ {
		for _, channel := range validated {
			files["validation"] += fmt.Sprintf("n261,%d,back,%s,%g\n", beam, channel, measured)
		}
	}
	return files
}

func TestAGroupIsHeldToTheOthers(t *testing.T) {
	// A Δ of 5 dB is 10/3.162, and one of 3 dB above dB(10.3/5) is 10/2.433.
	for others, bounds := range map[float64][2]string{8: {"3.17", "3.16"}, 5: {"2.44", "2.43"}} {
		measuring := func(pd string) Files {
			return replaced(modules(4, others, "mid"), "validation", "1,back,mid,8", "1,back,mid,"+pd)
		}
		Passes(t, measuring(bounds[0]), Calculation)
		Row(t, Asked(t, measuring(bounds[1]), "validation row", Calculation), "pd_char", "status=incomplete;beam=1")
	}
	Passes(t, modules(5, 8, "mid", "low"), Calculation)
	Row(t, Asked(t, modules(6, 8, "mid", "low"), "validation rows", Calculation), "pd_char", "status=incomplete;beam=1")
}

func TestAPairOfOnePolarizationIsAsked(t *testing.T) {
	files := replaced(phone(rand.New(rand.NewPCG(1, 2)), 2), "codebook", "n261,129,0,patch,H", "n261,129,0,patch,V")
	Row(t, Asked(t, files, "pair's polarization", Calculation), "pd_char", "band=n261;beam=129;status=incomplete")
}

func TestUncertainties(t *testing.T) {
	txAGC := func(dB string) Files { return device(edited("settings", "db,0.5", "db,"+dB)) }
	for _, dB := range []string{"0", "0.1", "2.1"} {
		Passes(t, txAGC(dB), Calculation)
	}
	Asked(t, txAGC("0.05"), "txagc_uncertainty_db", Calculation)
	out := Run(t, txAGC("2.2"), Calculation).Out
	Finding(t, out, "above the total")
	if Find(out, "pd_char", "status="+string(result.OK)) != nil {
		t.Error("a limit is ok")
	}
	Passes(t, replaced(txAGC("0.2"), "settings", "db,2.1", "db,0.5"), Calculation)
	Asked(t, replaced(txAGC("0.2"), "settings", "db,2.1", "db,0.21"), "pd_uncertainty_db", Calculation)
}

func TestASurfaceCheckInAnotherUnitIsAsked(t *testing.T) {
	// The simulation gives 8 W/m² at 6 dBm, and 9 dB less is 1.007.
	checking := func(pd string) Files {
		const header = "band,beam,surface,channel,input_power_dbm,measured_pd_w_m2\n"
		return device(Files{"check": header + "n261,1,back,mid,6," + pd + "\n"})
	}
	Passes(t, checking("1.01"), Calculation)
	Passes(t, checking("0.49"), Calculation) // ten times that is below the target of 5
	Asked(t, checking("1.00"), "surface check", Calculation)
}

func TestAWholeSlippedChannelIsOneQuestion(t *testing.T) {
	Asked(t, replaced(singles(12, 11, 10), "simulated", `high,back,\d+`, "high,back,1"), "low psPD", Calculation)
}

func TestABeamFarBelowItsPartnerIsAsked(t *testing.T) {
	partnered := func(weak float64) Files {
		rows := planes("n261,1,", weak, 0.4) + planes("n261,2,", 12, 0.3) + planes("n261,1,2", 20, 0.3)
		return device(Files{"simulated": simulatedHeader + rows})
	}
	Passes(t, partnered(3.8), Calculation) // 5 dB below 12 is 3.795
	Row(t, Asked(t, partnered(3.79), "weak partner", Calculation), "pd_char", "status=incomplete;beam=1;beam2=")
}

func TestAForgottenPairIsAsked(t *testing.T) {
	files := replaced(phone(rand.New(rand.NewPCG(1, 2)), 3), "simulated", "n261,1,129,.*\n", "")
	Asked(t, replaced(files, "codebook", `(n261,(1|129),0,patch,.),\d+`, "$1,"), "no pair", Calculation)
}

func TestACodebookThatPairsNothingIsPointedOut(t *testing.T) {
	files := replaced(phone(rand.New(rand.NewPCG(1, 2)), 3), "simulated", `n261,\d+,\d+,.*\n`, "")
	Finding(t, Run(t, replaced(files, "codebook", `(patch,.),\d+`, "$1,"), Calculation).Out, "has no pair")
}

func TestAnInputPowerThatNoBeamShowsIsAsked(t *testing.T) {
	// 20 W/m² × 4 cm² is 8 mW, which is 3 % of 24.26 dBm.
	Passes(t, device(edited("settings", "dbm,6", "dbm,24.2")), Calculation)
	Asked(t, device(edited("settings", "dbm,6", "dbm,24.3")), "sim_input_power_dbm", Calculation)
}

func TestATableWithOneChannelPastedOverAnotherIsAsked(t *testing.T) {
	pasted := func(files Files) Files {
		replaced(files, "simulated", "n261,.,,high.*\n", "")
		return replaced(files, "simulated", "(n261,.,,)mid(.*\n)", "${0}${1}high$2")
	}
	// Alone, the table may repeat its worst channel on purpose.
	Passes(t, pasted(singles(12, 11, 10, 9)), Calculation)
	files := twoBands(singles(12, 11, 10, 9))
	replaced(files, "simulated", "(n260.*)\n", "${1}1\n")
	Passes(t, files, Calculation)
	out := Asked(t, pasted(files), "equal channels", Calculation)
	Row(t, out, "pd_char", "band=n260;beam=1;status=ok")
}

func TestBeamsNumberedOffByOneAreAllInDoubt(t *testing.T) {
	fromZero := replaced(singles(12, 11, 10, 9), "codebook", "n261,4,", "n261,0,")
	out := Run(t, fromZero, Calculation).Out
	Finding(t, out, "Are the 3 beams between them")
	Row(t, out, "pd_char", "beam=2;status=incomplete")
	mistyped := replaced(singles(12, 11, 10, 9), "codebook", "n261,4,", "n261,40,")
	Row(t, Run(t, mistyped, Calculation).Out, "pd_char", "beam=2;status=ok")
}

func TestALongTableWithOneChannelThroughoutIsAsked(t *testing.T) {
	pasted := func(count int) Files {
		var worst []float64
		for i := range count {
			worst = append(worst, 12-float64(i)/7)
		}
		files := replaced(singles(worst...), "simulated", `.*,(low|high),.*\n`, "")
		return replaced(files, "simulated", `(.*,)mid(,.*\n)`, "${0}${1}low$2${1}high$2")
	}
	Passes(t, pasted(11), Calculation)
	Asked(t, pasted(12), "equal channels", Calculation)
}
