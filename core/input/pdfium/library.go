// Package pdfium reads and draws the pages of a PDF with PDFium, which runs as WebAssembly with a memory of its own.
// The command line and the browser each supply a Library; all else is here, so both read a file alike.
package pdfium

// Function is a C function that PDFium exports. Its arguments and its result are 32-bit integers or addresses.
type Function uint8

// The functions that this package calls. PDFium's public headers describe them.
const (
	Malloc Function = iota
	Free
	LoadMemDocument
	GetLastError
	CloseDocument
	GetPageCount
	LoadPage
	ClosePage
	GetPageBoundingBox
	PageGetRotation
	PageCountObjects
	PageGetObject
	FormCountObjects
	FormGetObject
	ObjGetType
	ObjGetMatrix
	ObjGetBounds
	ObjGetFillColor
	ObjGetStrokeColor
	ObjGetStrokeWidth
	ObjHasTransparency
	ObjGetClipPath
	ClipCountPaths
	ClipCountSegments
	ClipGetSegment
	PathGetDrawMode
	PathCountSegments
	PathGetSegment
	SegmentGetPoint
	SegmentGetType
	SegmentGetClose
	TextObjGetRenderMode
	TextObjGetFontSize
	TextLoadPage
	TextClosePage
	TextCountChars
	TextGetUnicode
	TextIsGenerated
	TextHasUnicodeMapError
	TextGetObject
	TextGetLooseCharBox
	TextGetCharOrigin
	BitmapCreate
	BitmapFillRect
	BitmapGetBuffer
	BitmapDestroy
	RenderPageBitmap
	BitmapGetWidth
	BitmapGetHeight
	ImageGetPixelSize
	ImageGetRenderedBitmap
)

// Exports gives the name under which PDFium exports each Function.
var Exports = [...]string{
	Malloc:                 "malloc",
	Free:                   "free",
	LoadMemDocument:        "FPDF_LoadMemDocument",
	GetLastError:           "FPDF_GetLastError",
	CloseDocument:          "FPDF_CloseDocument",
	GetPageCount:           "FPDF_GetPageCount",
	LoadPage:               "FPDF_LoadPage",
	ClosePage:              "FPDF_ClosePage",
	GetPageBoundingBox:     "FPDF_GetPageBoundingBox",
	PageGetRotation:        "FPDFPage_GetRotation",
	PageCountObjects:       "FPDFPage_CountObjects",
	PageGetObject:          "FPDFPage_GetObject",
	FormCountObjects:       "FPDFFormObj_CountObjects",
	FormGetObject:          "FPDFFormObj_GetObject",
	ObjGetType:             "FPDFPageObj_GetType",
	ObjGetMatrix:           "FPDFPageObj_GetMatrix",
	ObjGetBounds:           "FPDFPageObj_GetBounds",
	ObjGetFillColor:        "FPDFPageObj_GetFillColor",
	ObjGetStrokeColor:      "FPDFPageObj_GetStrokeColor",
	ObjGetStrokeWidth:      "FPDFPageObj_GetStrokeWidth",
	ObjHasTransparency:     "FPDFPageObj_HasTransparency",
	ObjGetClipPath:         "FPDFPageObj_GetClipPath",
	ClipCountPaths:         "FPDFClipPath_CountPaths",
	ClipCountSegments:      "FPDFClipPath_CountPathSegments",
	ClipGetSegment:         "FPDFClipPath_GetPathSegment",
	PathGetDrawMode:        "FPDFPath_GetDrawMode",
	PathCountSegments:      "FPDFPath_CountSegments",
	PathGetSegment:         "FPDFPath_GetPathSegment",
	SegmentGetPoint:        "FPDFPathSegment_GetPoint",
	SegmentGetType:         "FPDFPathSegment_GetType",
	SegmentGetClose:        "FPDFPathSegment_GetClose",
	TextObjGetRenderMode:   "FPDFTextObj_GetTextRenderMode",
	TextObjGetFontSize:     "FPDFTextObj_GetFontSize",
	TextLoadPage:           "FPDFText_LoadPage",
	TextClosePage:          "FPDFText_ClosePage",
	TextCountChars:         "FPDFText_CountChars",
	TextGetUnicode:         "FPDFText_GetUnicode",
	TextIsGenerated:        "FPDFText_IsGenerated",
	TextHasUnicodeMapError: "FPDFText_HasUnicodeMapError",
	TextGetObject:          "FPDFText_GetTextObject",
	TextGetLooseCharBox:    "FPDFText_GetLooseCharBox",
	TextGetCharOrigin:      "FPDFText_GetCharOrigin",
	BitmapCreate:           "FPDFBitmap_Create",
	BitmapFillRect:         "FPDFBitmap_FillRect",
	BitmapGetBuffer:        "FPDFBitmap_GetBuffer",
	BitmapDestroy:          "FPDFBitmap_Destroy",
	RenderPageBitmap:       "FPDF_RenderPageBitmap",
	BitmapGetWidth:         "FPDFBitmap_GetWidth",
	BitmapGetHeight:        "FPDFBitmap_GetHeight",
	ImageGetPixelSize:      "FPDFImageObj_GetImagePixelSize",
	ImageGetRenderedBitmap: "FPDFImageObj_GetRenderedBitmap",
}

// Args are the arguments of a call. Those that the function does not take are ignored.
type Args [8]uint32

// Library is one running copy of PDFium, after FPDF_InitLibrary. If PDFium traps, no call returns, and the copy is
// not used again.
type Library interface {
	// Call gives the function's result, if it has one.
	Call(f Function, args *Args) uint32
	// Read copies words from PDFium's memory, at an address that is a multiple of 4.
	Read(to []uint32, address uint32)
	// Write copies bytes to PDFium's memory.
	Write(address uint32, from []byte)
}
