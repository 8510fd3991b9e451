package pdchar

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

// wording is how one topic of doubt is put to the user.
type wording struct {
	// reason is that of the incomplete results.
	reason, question, yes string
	// isGeneral marks a cause that has nothing to do with a surface.
	isGeneral bool
}

var wordings = map[field.Topic]wording{
	field.ZeroPatch: {
		reason: "an export has a patch of exact zeros",
		question: "Points without a solution, or with too few decimals, may hide the peak. " +
			"Are these inside metal, where nobody can be?",
		yes: "Yes, the field is truly zero there",
	},
	field.OnePhase: {
		reason:   "an export may have lost its phases",
		question: "A lost part gives too low a PD. Is this the whole complex field?",
		yes:      "Yes, it is the whole field",
	},
	field.Reactive: {
		reason:   "an export's field is almost purely reactive",
		question: "That is also how E and H look when their phases or parts are mixed up. Is the field truly so?",
		yes:      "Yes, it is reactive",
	},
	field.Impedance: {
		reason: "an export's E and H are out of proportion",
		question: "Check that E is in V/m and H in A/m, and that both are of one source power. " +
			"Are they right, as in a dielectric or very near a source?",
		yes: "Yes, E and H are right",
	},
	field.Maxwell: {
		reason: "an export does not fit Maxwell's equations",
		question: "Check the units, the order of the columns and rows, that vectors and points have the same axes, " +
			"and that E and H are of one beam and time convention. " +
			"Are they right, as on a plane that cuts through materials?",
		yes: "Yes, E and H are right",
	},
	field.OtherOrigin: {
		reason:   "exports that belong together state different origins",
		question: "Are they of the same excitation, frequency and axes all the same?",
		yes:      "Yes, they belong together",
	},
	field.LocalAxes: {
		reason:   "an export's vectors may not have the axes of its points",
		question: "That would change the normal part of the PD. Are the vectors in that system too?",
		yes:      "Yes, in the same system",
	},
	field.TimeConvention: {
		reason: "an export's time convention is in doubt",
		question: "The wrong one steers a beam the other way. A header can state it, as in " +
			"# time_convention: exp(-iwt). Is it as stated or, if none is, exp(+jωt)?",
		yes: "Yes, it is", isGeneral: true,
	},
	field.StatedPhasor: {
		reason:   "an export's header and the setting phasor disagree",
		question: "That is 3 dB in the PD. Is the header right?",
		yes:      "Yes, follow the header", isGeneral: true,
	},
	field.UnlikeSiblings: {
		reason:   "an export's field is far from those of its siblings",
		question: "Check its units and its source power. Is the field truly so?",
		yes:      "Yes, it is that strong or weak",
	},
	field.UnlikeItsSource: {
		reason:   "an export's field is far from what its input power gives",
		question: "Check sim_input_power_dbm, and the units and source power of the export. Are they right?",
		yes:      "Yes, they are right", isGeneral: true,
	},
	field.MixedPorts: {
		reason:   "a beam's ports differ in polarization",
		question: "The ports may be numbered otherwise in the solver than in the weights. Does each beam have its own?",
		yes:      "Yes, the ports are right", isGeneral: true,
	},
	field.EqualPorts: {
		reason:   "two ports have the same export",
		question: "One may be a copy. Was each exported with its own source switched on?",
		yes:      "Yes, they are equal", isGeneral: true,
	},
	field.PortLeftOn: {
		reason:   "one port may have been on in the others' exports",
		question: "Was each port exported with all the other sources switched off?",
		yes:      "Yes, each alone", isGeneral: true,
	},
	field.OtherBand: {
		reason:   "an export may be of another band",
		question: "Check the frequency of the export, and its length unit. Is it of this band?",
		yes:      "Yes, it is", isGeneral: true,
	},
	field.CoarseGrid: {
		reason:   "an export's grid is much coarser than others of its surface",
		question: "A coarse grid may miss some of the peak. Is this one fine enough?",
		yes:      "Yes, it is fine enough",
	},
	field.Feeds: {
		reason:   "a beam's weights do not have its number of feeds",
		question: "A row of the weights may be missing. Are they complete?",
		yes:      "Yes, they are complete", isGeneral: true,
	},
	field.Amplitudes: {
		reason: "no port of a beam has the amplitude 1",
		question: "Its limit is then the power that amplitude 1 stands for, and is above the power at any port. " +
			"If the device's limit is a power per port, scale the strongest to 1. Is it meant as it is?",
		yes: "Yes, the device scales its ports so", isGeneral: true,
	},
	field.Phases: {
		reason:   "the weights' phases may be in radians",
		question: "They look like radians. Are they in degrees?",
		yes:      "Yes, in degrees", isGeneral: true,
	},
}

// inquiry is the doubts that one question settles: those of one topic, on one surface.
type inquiry struct {
	topic   field.Topic
	place   string
	doubts  []field.Doubt
	samples []*calc.SimulatedPD
}

// askAboutDoubts leaves incomplete each psPD that rests on a doubted export, until the user says that it is right.
func (ch *char) askAboutDoubts(samples []*calc.SimulatedPD) {
	var inquiries []*inquiry
	listed := map[field.Doubt]bool{}
	for _, s := range samples {
		for _, d := range s.Doubts {
			place := strings.TrimSpace(s.Band + " " + s.Surface)
			if wordings[d.Topic].isGeneral {
				place = ""
			}
			isAlike := func(in *inquiry) bool { return in.topic == d.Topic && in.place == place }
			at := slices.IndexFunc(inquiries, isAlike)
			if at < 0 {
				at = len(inquiries)
				inquiries = append(inquiries, &inquiry{topic: d.Topic, place: place})
			}
			in := inquiries[at]
			in.samples = append(in.samples, s)
			if !listed[d] || in.doubts == nil {
				in.doubts = append(in.doubts, d)
			}
			listed[d] = true
		}
		s.Doubts = nil
	}
	for _, in := range inquiries {
		if !in.question().Raise(ch.Context) {
			continue
		}
		for _, s := range in.samples {
			s.Problem = cmp.Or(s.Problem, wordings[in.topic].reason, "an export is in doubt")
		}
	}
}

// question is keyed by every file and what was found in it, so that its answer does not pass to another fault.
func (in *inquiry) question() rule.Doubt {
	var seen []string
	for _, d := range in.doubts {
		seen = append(seen, d.File[strings.LastIndexByte(d.File, '/')+1:], d.Found)
	}
	first, w := in.doubts[0], wordings[in.topic]
	text := strings.ToUpper(first.Found[:min(1, len(first.Found))]) + first.Found[min(1, len(first.Found)):] + ". "
	if len(in.doubts) > 1 {
		const others = "The same doubt holds for %d more, which the table of psPD marks. "
		text += fmt.Sprintf(others, len(in.doubts)-1)
	}
	return rule.Doubt{
		At: result.Source{File: first.File}, Topic: string(in.topic), Seen: table.Seen(seen...),
		Text: text + w.question, Yes: w.yes,
	}
}

// explainReading says what was done to the exports before their psPD was found.
func explainReading(steps *result.Derivation, r field.Reading) {
	if r.RMSFile != "" {
		steps.Add("the header of %s states rms phasors, so such fields are first multiplied by √2", r.RMSFile)
	}
	if r.PeakFile != "" {
		steps.Add("the header of %s states peak phasors, so such fields are first divided by √2", r.PeakFile)
	}
	if r.Conjugated {
		steps.Add("exports in the exp(−iωt) convention, by their header or by the sign of Maxwell's equations, " +
			"are first conjugated: phases and weights are in exp(+jωt)")
	}
	if r.Assumed {
		steps.Add("the fields do not show their time convention, so exp(+jωt) is taken")
	}
}
