// Package housestyle holds only tests: two seeded properties of reading tables, tried through the engine.
//
// A random device is measured, and its results are worked out from the formulas in docs/. Its tables are then laid
// out in a random house style, which is a set of named habits. One test reads them clean, and the other damaged.
// A failing case shrinks to the habits that it needs, and prints its files.
//
//	go test ./core/engine/housestyle -rapid.checks=2000    more cases
//	go test ./core/engine/housestyle -rapid.seed=7         other cases; 0 gives new ones each time
//	go test ./core/engine/housestyle -habits=xlsx,totals   no other habits; "none" is the plainest style
//	go test ./core/engine/housestyle -damage=row-hidden    no other damage
//	go test ./core/engine/housestyle -reports=200          more styles as Word files and PDFs
package housestyle
