//go:build js && wasm

package main

import (
	"unsafe"

	"github.com/plimit/plimit/core/input/pdfium"
)

const wordBytes = 4

// Only JavaScript sees both memories: site/js/pdfium.js has these two.

//go:wasmimport memories read
func readWords(to *uint32, address, words uint32)

//go:wasmimport memories write
func writeBytes(address uint32, from *byte, length uint32)

// library is the pdfium.Library that this module is linked to.
type library struct{}

func (*library) Read(to []uint32, address uint32) {
	readWords(unsafe.SliceData(to), address, uint32(len(to)))
}

func (*library) Write(address uint32, from []byte) {
	writeBytes(address, unsafe.SliceData(from), uint32(len(from)))
}

//nolint:funlen,gocyclo,cyclop // it is a table
func (*library) Call(f pdfium.Function, a *pdfium.Args) uint32 {
	switch f {
	case pdfium.Malloc:
		return malloc(a[0])
	case pdfium.Free:
		free(a[0])
	case pdfium.LoadMemDocument:
		return loadMemDocument(a[0], a[1], a[2])
	case pdfium.GetLastError:
		return getLastError()
	case pdfium.CloseDocument:
		closeDocument(a[0])
	case pdfium.GetPageCount:
		return getPageCount(a[0])
	case pdfium.LoadPage:
		return loadPage(a[0], a[1])
	case pdfium.ClosePage:
		closePage(a[0])
	case pdfium.GetPageBoundingBox:
		return getPageBoundingBox(a[0], a[1])
	case pdfium.PageGetRotation:
		return pageGetRotation(a[0])
	case pdfium.PageCountObjects:
		return pageCountObjects(a[0])
	case pdfium.PageGetObject:
		return pageGetObject(a[0], a[1])
	case pdfium.FormCountObjects:
		return formCountObjects(a[0])
	case pdfium.FormGetObject:
		return formGetObject(a[0], a[1])
	case pdfium.ObjGetType:
		return objGetType(a[0])
	case pdfium.ObjGetMatrix:
		return objGetMatrix(a[0], a[1])
	case pdfium.ObjGetBounds:
		return objGetBounds(a[0], a[1], a[2], a[3], a[4])
	case pdfium.ObjGetFillColor:
		return objGetFillColor(a[0], a[1], a[2], a[3], a[4])
	case pdfium.ObjGetStrokeColor:
		return objGetStrokeColor(a[0], a[1], a[2], a[3], a[4])
	case pdfium.ObjGetStrokeWidth:
		return objGetStrokeWidth(a[0], a[1])
	case pdfium.ObjHasTransparency:
		return objHasTransparency(a[0])
	case pdfium.ObjGetClipPath:
		return objGetClipPath(a[0])
	case pdfium.ClipCountPaths:
		return clipCountPaths(a[0])
	case pdfium.ClipCountSegments:
		return clipCountSegments(a[0], a[1])
	case pdfium.ClipGetSegment:
		return clipGetSegment(a[0], a[1], a[2])
	case pdfium.PathGetDrawMode:
		return pathGetDrawMode(a[0], a[1], a[2])
	case pdfium.PathCountSegments:
		return pathCountSegments(a[0])
	case pdfium.PathGetSegment:
		return pathGetSegment(a[0], a[1])
	case pdfium.SegmentGetPoint:
		return segmentGetPoint(a[0], a[1], a[2])
	case pdfium.SegmentGetType:
		return segmentGetType(a[0])
	case pdfium.SegmentGetClose:
		return segmentGetClose(a[0])
	case pdfium.TextObjGetRenderMode:
		return textObjGetRenderMode(a[0])
	case pdfium.TextObjGetFontSize:
		return textObjGetFontSize(a[0], a[1])
	case pdfium.TextLoadPage:
		return textLoadPage(a[0])
	case pdfium.TextClosePage:
		textClosePage(a[0])
	case pdfium.TextCountChars:
		return textCountChars(a[0])
	case pdfium.TextGetUnicode:
		return textGetUnicode(a[0], a[1])
	case pdfium.TextIsGenerated:
		return textIsGenerated(a[0], a[1])
	case pdfium.TextHasUnicodeMapError:
		return textHasUnicodeMapError(a[0], a[1])
	case pdfium.TextGetObject:
		return textGetObject(a[0], a[1])
	case pdfium.TextGetLooseCharBox:
		return textGetLooseCharBox(a[0], a[1], a[2])
	case pdfium.TextGetCharOrigin:
		return textGetCharOrigin(a[0], a[1], a[2], a[3])
	case pdfium.BitmapCreate:
		return bitmapCreate(a[0], a[1], a[2])
	case pdfium.BitmapFillRect:
		return bitmapFillRect(a[0], a[1], a[2], a[3], a[4], a[5])
	case pdfium.BitmapGetBuffer:
		return bitmapGetBuffer(a[0])
	case pdfium.BitmapDestroy:
		bitmapDestroy(a[0])
	case pdfium.RenderPageBitmap:
		renderPageBitmap(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7])
	case pdfium.BitmapGetWidth:
		return bitmapGetWidth(a[0])
	case pdfium.BitmapGetHeight:
		return bitmapGetHeight(a[0])
	case pdfium.ImageGetPixelSize:
		return imageGetPixelSize(a[0], a[1], a[2])
	case pdfium.ImageGetRenderedBitmap:
		return imageGetRenderedBitmap(a[0], a[1], a[2])
	}
	return 0
}
