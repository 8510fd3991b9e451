package wasmtune

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLikeFunctionsFollowEachOther(t *testing.T) {
	noise := rand.NewChaCha8([32]byte{})
	var bodies [][]byte
	for range 3 {
		body := make([]byte, windowBytes)
		_, _ = noise.Read(body) // it never fails
		bodies = append(bodies, body)
	}
	got := similarOrder(slices.Concat(bodies, bodies))
	want := []int{0, 3, 1, 4, 2, 5}
	if !slices.Equal(got, want) {
		t.Errorf("the order is %v, want %v", got, want)
	}
}
