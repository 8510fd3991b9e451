//go:build js && wasm

// Command wasm is the browser program. One module serves as the page and as its field workers.
package main

import (
	"github.com/plimit/plimit/wasm/internal/app"
	"github.com/plimit/plimit/wasm/internal/browser"
	"github.com/plimit/plimit/wasm/internal/worker"
)

func main() {
	if bridge := browser.Global("plimitBridge"); bridge.Get("page").Truthy() {
		app.Start(bridge)
	} else {
		worker.Serve(bridge)
	}
	select {}
}
