//go:build js && wasm

// Command workbook is the second module, which reads and writes XLSX, and reads Word files, HTML and legacy code
// pages. The page starts it on first use.
package main

import (
	"encoding/json"

	"github.com/plimit/plimit/core/input/codepage"
	"github.com/plimit/plimit/core/input/docx"
	"github.com/plimit/plimit/core/input/htmlgrid"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/xlsx"
	"github.com/plimit/plimit/wasm/internal/browser"
	"github.com/plimit/plimit/wasm/internal/reportwork"
)

func main() {
	browser.Global("plimitBridge").Set("handle", browser.Async(func(args []browser.Value) (any, error) {
		switch args[0].String() {
		case "decode":
			text, name := codepage.Decode(args[1].Bytes())
			return []byte(name + "\n" + text), nil
		case "read":
			sheets, err := xlsx.Read("", args[1].Bytes())
			if err != nil {
				return nil, err
			}
			return json.Marshal(sheets)
		case reportwork.ReadWord:
			return readWord(args)
		case "html":
			one, err := htmlgrid.Read("", args[1].Bytes())
			if err != nil {
				return nil, err
			}
			return json.Marshal(one)
		}
		var pages []sheet.Page
		err := json.Unmarshal(args[1].Bytes(), &pages)
		if err != nil {
			return nil, err
		}
		return xlsx.Write(pages)
	}))
	select {}
}

func readWord(args []browser.Value) ([]byte, error) {
	_, read, err := reportwork.Receive(args)
	if err != nil {
		return nil, err
	}
	data, err := read()
	if err != nil {
		return nil, err
	}
	whole, err := docx.Read("", data)
	if err != nil {
		return nil, err
	}
	return sheet.Pack(whole)
}
