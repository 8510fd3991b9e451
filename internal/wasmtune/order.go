package wasmtune

import (
	"hash/crc32"
	"slices"
)

const (
	// windowBytes is how far back gzip can refer.
	windowBytes = 32 << 10
	// A phrase is a stretch of code of phraseBytes. One in phraseSample is looked at, chosen by its hash.
	phraseBytes  = 10
	phraseSample = 4
	// mostUsers leaves out the phrases that are so common that the window always has them.
	mostUsers = 100
	// smallPhrases is added to a function's size, so that a tiny one does not win on a single phrase.
	smallPhrases = 20
)

// window tells how much of each function occurs in the code that was placed last.
type window struct {
	phrases [][]uint32
	users   map[uint32][]int
	// held counts the functions in the window that have a phrase, and found a function's phrases that are held.
	held  map[uint32]int
	found []int
}

// similarOrder lists the functions so that each follows those that it shares most code with.
func similarOrder(bodies [][]byte) (order []int) {
	w := window{users: map[uint32][]int{}, held: map[uint32]int{}, found: make([]int, len(bodies))}
	var waiting []int
	for i, body := range bodies {
		waiting = append(waiting, i)
		w.phrases = append(w.phrases, phrasesOf(body))
		for _, phrase := range w.phrases[i] {
			w.users[phrase] = append(w.users[phrase], i)
		}
	}
	oldest, size := 0, 0
	for len(waiting) > 0 {
		at := w.likest(waiting)
		next := waiting[at]
		waiting = slices.Delete(waiting, at, at+1)
		order = append(order, next)
		w.count(next, 1)
		size += len(bodies[next])
		for size > windowBytes && order[oldest] != next {
			w.count(order[oldest], -1)
			size -= len(bodies[order[oldest]])
			oldest++
		}
	}
	return order
}

func phrasesOf(body []byte) (phrases []uint32) {
	for end := phraseBytes; end <= len(body); end++ {
		hash := crc32.ChecksumIEEE(body[end-phraseBytes : end])
		if hash%phraseSample == 0 {
			phrases = append(phrases, hash)
		}
	}
	slices.Sort(phrases)
	return slices.Compact(phrases)
}

// likest gives the place in waiting of the first function with the highest share of its phrases in the window.
func (w *window) likest(waiting []int) (best int) {
	bestFound, bestSize := 0, 1
	for at, i := range waiting {
		size := len(w.phrases[i]) + smallPhrases
		if w.found[i]*bestSize > bestFound*size {
			best, bestFound, bestSize = at, w.found[i], size
		}
	}
	return best
}

// count takes a function into the window (change 1) or out of it (change −1).
func (w *window) count(function, change int) {
	for _, phrase := range w.phrases[function] {
		users := w.users[phrase]
		if len(users) > mostUsers {
			continue
		}
		before := w.held[phrase]
		w.held[phrase] += change
		if min(before, before+change) == 0 {
			for _, user := range users {
				w.found[user] += change
			}
		}
	}
}
