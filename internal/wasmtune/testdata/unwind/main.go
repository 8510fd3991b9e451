// Command unwind does what needs the symbol table: it grows a stack, collects garbage in it, and recovers.
package main

import "runtime"

const depth = 300

// descend adds 1 to n through pointers that only the stack holds.
func descend(n int, sums []*int) {
	if n == 0 {
		runtime.GC()
		total := 0
		for _, sum := range sums {
			total += *sum
		}
		panic(total)
	}
	descend(n-1, append(sums, &n))
}

func main() {
	defer func() {
		pc, file, line, _ := runtime.Caller(0)
		println(recover().(int), runtime.FuncForPC(pc).Name(), file, line)
	}()
	descend(depth, nil)
}
