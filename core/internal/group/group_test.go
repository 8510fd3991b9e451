package group

import (
	"fmt"
	"testing"
)

func TestGroupsAndTheirRowsKeepTheirOrder(t *testing.T) {
	initial := func(word string) string { return word[:1] }
	got := fmt.Sprint(By([]string{"top", "back", "tilt", "front", "bottom"}, initial))
	if got != "[[top tilt] [back bottom] [front]]" {
		t.Error(got)
	}
}
