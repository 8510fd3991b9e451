//go:build js && wasm

package main

// These are PDFium's own exports, so a call goes from one module straight into the other. Each must have the type that
// it has there, or the module does not start.

//go:wasmimport pdfium malloc
func malloc(a uint32) uint32

//go:wasmimport pdfium free
func free(a uint32)

//go:wasmimport pdfium FPDF_LoadMemDocument
func loadMemDocument(a, b, c uint32) uint32

//go:wasmimport pdfium FPDF_GetLastError
func getLastError() uint32

//go:wasmimport pdfium FPDF_CloseDocument
func closeDocument(a uint32)

//go:wasmimport pdfium FPDF_GetPageCount
func getPageCount(a uint32) uint32

//go:wasmimport pdfium FPDF_LoadPage
func loadPage(a, b uint32) uint32

//go:wasmimport pdfium FPDF_ClosePage
func closePage(a uint32)

//go:wasmimport pdfium FPDF_GetPageBoundingBox
func getPageBoundingBox(a, b uint32) uint32

//go:wasmimport pdfium FPDFPage_GetRotation
func pageGetRotation(a uint32) uint32

//go:wasmimport pdfium FPDFPage_CountObjects
func pageCountObjects(a uint32) uint32

//go:wasmimport pdfium FPDFPage_GetObject
func pageGetObject(a, b uint32) uint32

//go:wasmimport pdfium FPDFFormObj_CountObjects
func formCountObjects(a uint32) uint32

//go:wasmimport pdfium FPDFFormObj_GetObject
func formGetObject(a, b uint32) uint32

//go:wasmimport pdfium FPDFPageObj_GetType
func objGetType(a uint32) uint32

//go:wasmimport pdfium FPDFPageObj_GetMatrix
func objGetMatrix(a, b uint32) uint32

//go:wasmimport pdfium FPDFPageObj_GetBounds
func objGetBounds(a, b, c, d, e uint32) uint32

//go:wasmimport pdfium FPDFPageObj_GetFillColor
func objGetFillColor(a, b, c, d, e uint32) uint32

//go:wasmimport pdfium FPDFPageObj_GetStrokeColor
func objGetStrokeColor(a, b, c, d, e uint32) uint32

//go:wasmimport pdfium FPDFPageObj_GetStrokeWidth
func objGetStrokeWidth(a, b uint32) uint32

//go:wasmimport pdfium FPDFPageObj_HasTransparency
func objHasTransparency(a uint32) uint32

//go:wasmimport pdfium FPDFPageObj_GetClipPath
func objGetClipPath(a uint32) uint32

//go:wasmimport pdfium FPDFClipPath_CountPaths
func clipCountPaths(a uint32) uint32

//go:wasmimport pdfium FPDFClipPath_CountPathSegments
func clipCountSegments(a, b uint32) uint32

//go:wasmimport pdfium FPDFClipPath_GetPathSegment
func clipGetSegment(a, b, c uint32) uint32

//go:wasmimport pdfium FPDFPath_GetDrawMode
func pathGetDrawMode(a, b, c uint32) uint32

//go:wasmimport pdfium FPDFPath_CountSegments
func pathCountSegments(a uint32) uint32

//go:wasmimport pdfium FPDFPath_GetPathSegment
func pathGetSegment(a, b uint32) uint32

//go:wasmimport pdfium FPDFPathSegment_GetPoint
func segmentGetPoint(a, b, c uint32) uint32

//go:wasmimport pdfium FPDFPathSegment_GetType
func segmentGetType(a uint32) uint32

//go:wasmimport pdfium FPDFPathSegment_GetClose
func segmentGetClose(a uint32) uint32

//go:wasmimport pdfium FPDFTextObj_GetTextRenderMode
func textObjGetRenderMode(a uint32) uint32

//go:wasmimport pdfium FPDFTextObj_GetFontSize
func textObjGetFontSize(a, b uint32) uint32

//go:wasmimport pdfium FPDFText_LoadPage
func textLoadPage(a uint32) uint32

//go:wasmimport pdfium FPDFText_ClosePage
func textClosePage(a uint32)

//go:wasmimport pdfium FPDFText_CountChars
func textCountChars(a uint32) uint32

//go:wasmimport pdfium FPDFText_GetUnicode
func textGetUnicode(a, b uint32) uint32

//go:wasmimport pdfium FPDFText_IsGenerated
func textIsGenerated(a, b uint32) uint32

//go:wasmimport pdfium FPDFText_HasUnicodeMapError
func textHasUnicodeMapError(a, b uint32) uint32

//go:wasmimport pdfium FPDFText_GetTextObject
func textGetObject(a, b uint32) uint32

//go:wasmimport pdfium FPDFText_GetLooseCharBox
func textGetLooseCharBox(a, b, c uint32) uint32

//go:wasmimport pdfium FPDFText_GetCharOrigin
func textGetCharOrigin(a, b, c, d uint32) uint32

//go:wasmimport pdfium FPDFBitmap_Create
func bitmapCreate(a, b, c uint32) uint32

//go:wasmimport pdfium FPDFBitmap_FillRect
func bitmapFillRect(a, b, c, d, e, f uint32) uint32

//go:wasmimport pdfium FPDFBitmap_GetBuffer
func bitmapGetBuffer(a uint32) uint32

//go:wasmimport pdfium FPDFBitmap_Destroy
func bitmapDestroy(a uint32)

//go:wasmimport pdfium FPDF_RenderPageBitmap
func renderPageBitmap(a, b, c, d, e, f, g, h uint32)

//go:wasmimport pdfium FPDFBitmap_GetWidth
func bitmapGetWidth(a uint32) uint32

//go:wasmimport pdfium FPDFBitmap_GetHeight
func bitmapGetHeight(a uint32) uint32

//go:wasmimport pdfium FPDFImageObj_GetImagePixelSize
func imageGetPixelSize(a, b, c uint32) uint32

//go:wasmimport pdfium FPDFImageObj_GetRenderedBitmap
func imageGetRenderedBitmap(a, b, c uint32) uint32
