// Command unwind does what needs the symbol table: it grows a stack, collects garbage in it, and recovers.
package main

import (
	"reflect"
	"runtime"
)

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

type guard struct{ name string }

// Catch recovers only if it is itself the deferred function.
func (g guard) Catch() { println(g.name, recover() != nil) }

// Forward is inlined into its wrapper, and must still count as a frame.
func (g guard) Forward() { g.Catch() }

type catcher interface {
	Catch()
	Forward()
}

//go:noinline
func throughWrappers(near, far catcher) {
	defer near.Catch()
	defer far.Forward()
	panic("caught by the near one")
}

//go:noinline
func throughNil(c catcher) {
	defer guard{"nil"}.Catch()
	c.Forward()
}

// throughReflection collects garbage under one of reflect's stubs.
func throughReflection() {
	var collect func(*int) int
	made := reflect.MakeFunc(reflect.TypeOf(collect), func(in []reflect.Value) []reflect.Value {
		runtime.GC()
		return []reflect.Value{in[0].Elem()}
	})
	reflect.ValueOf(&collect).Elem().Set(made)
	seven := 7
	println(collect(&seven))
}

func main() {
	throughWrappers(&guard{"near"}, &guard{"far"})
	throughNil((*guard)(nil))
	throughReflection()
	defer func() {
		pc, file, line, _ := runtime.Caller(0)
		panicking, _, _, _ := runtime.Caller(1)
		println(recover().(int), runtime.FuncForPC(pc).Name() == "", runtime.FuncForPC(panicking).Name(), file, line)
	}()
	descend(depth, nil)
}
