package wasmtune

import "slices"

// writer writes a function's pieces in their new order. Levels count the blocks that are open, from the function's
// outermost: the one for unwinding is at level 0 and the dispatcher's loop at level 1.
type writer struct {
	*function
	out   []byte
	level int
	// blockLevel is of the block that ends at a piece, and loopLevel of the loop that starts at it.
	blockLevel, loopLevel map[*piece]int
}

const (
	unwindLevel     = 0
	dispatcherLevel = 1
)

// write appends the function's code.
func (f *function) write(out []byte, units []unit) []byte {
	w := &writer{function: f, out: out, blockLevel: map[*piece]int{}, loopLevel: map[*piece]int{}}
	w.copy(f.head)
	w.open(opLoop)
	w.openBlocks(units)
	w.dispatch()
	w.units(units, nil)
	w.close()
	w.copy(f.tail)
	return w.out
}

func (w *writer) copy(code []instruction) {
	for _, i := range code {
		w.out = append(w.out, i.raw...)
	}
}

func (w *writer) open(op byte) int {
	w.out = append(w.out, op, noResult)
	w.level++
	return w.level
}

func (w *writer) close() {
	w.out = append(w.out, opEnd)
	w.level--
}

func (w *writer) branch(op byte, level int) {
	w.out = appendUnsigned(append(w.out, op), w.level-level)
}

// needsBlock reports whether a branch leads to a unit. The piece before it simply runs on into it.
func needsBlock(units []unit, i int) bool {
	p := units[i].piece
	return p.dispatched || slices.ContainsFunc(p.from, func(j *jump) bool {
		runsOn := i > 0 && units[i-1].loop == nil && units[i-1].steps[len(units[i-1].steps)-1].jump == j
		return j.route == forward && !runsOn
	})
}

// openBlocks opens a block for each unit that needs one. The start of a loop has its block outside that loop.
func (w *writer) openBlocks(units []unit) {
	for i, u := range slices.Backward(units) {
		_, startsOpenLoop := w.loopLevel[u.piece]
		if !startsOpenLoop && needsBlock(units, i) {
			w.blockLevel[u.piece] = w.open(opBlock)
		}
	}
}

// dispatch writes the table. Coming back to a piece that was not expected traps, and so gives no wrong number.
func (w *writer) dispatch() {
	trapLevel := w.open(opBlock)
	w.out = append(w.out, opLocalGet, resumeLocal, opBrTable)
	w.out = appendUnsigned(w.out, len(w.table)-1)
	for _, index := range w.table {
		level := trapLevel
		if w.pieces[index].dispatched {
			level = w.blockLevel[w.pieces[index]]
		}
		w.out = appendUnsigned(w.out, w.level-level)
	}
	w.close()
	w.out = append(w.out, opUnreachable)
}

// units writes units whose blocks are open. start is the first piece of the loop that they are in, if any.
func (w *writer) units(units []unit, start *piece) {
	for i, u := range units {
		_, hasBlock := w.blockLevel[u.piece]
		if hasBlock && u.piece != start {
			w.close()
		}
		if u.loop != nil {
			w.loopLevel[u.piece] = w.open(opLoop)
			w.openBlocks(u.loop)
			w.units(u.loop, u.piece)
			w.close()
			continue
		}
		steps := u.steps
		last := steps[len(steps)-1].jump
		runsOn := last != nil && last.route == forward && i+1 < len(units) && last.target == units[i+1].piece
		if runsOn {
			steps = steps[:len(steps)-1]
		}
		for _, s := range steps {
			w.step(s)
		}
	}
}

func (w *writer) step(s step) {
	switch {
	case s.jump != nil:
		w.jump(s.op, s.jump)
		return
	case s.unwinds:
		w.unwind(s.op)
		return
	case s.opens():
		w.level++
	case s.op == opEnd:
		w.level--
	}
	w.out = append(w.out, s.raw...)
}

// unwind leaves the function with 1, as its tail would. That is the same bytes after every call, and so packs better
// than a branch, whose label changes.
func (w *writer) unwind(op byte) {
	const tailLength = 4 // unreachable, end, i32.const, end
	isUsualTail := len(w.tail) == tailLength && w.tail[tailLength-2].is(opI32Const, 1)
	if op != opBrIf || !isUsualTail {
		w.branch(op, unwindLevel)
		return
	}
	w.out = append(w.out, opIf, noResult, opI32Const, 1, opReturn, opEnd)
}

func (w *writer) jump(op byte, j *jump) {
	switch j.route {
	case forward:
		w.branch(op, w.blockLevel[j.target])
	case repeat:
		w.branch(op, w.loopLevel[j.target])
	case viaDispatcher:
		w.out = appendSigned(append(w.out, opI32Const), slices.Index(w.table, j.target.index))
		w.out = append(w.out, opLocalSet, resumeLocal)
		w.branch(op, dispatcherLevel)
	}
}
