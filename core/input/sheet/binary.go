package sheet

import (
	"bytes"
	"encoding/binary"
)

// Binary describes a file that is not text.
type Binary struct {
	// Remedy is empty for a kind that never holds measurements.
	Name, Remedy string
	// Data marks a kind that may hold numbers which the results need.
	Data bool
}

const (
	remedyFields = "Write the fields as CSV, with the columns x_mm, y_mm, z_mm, ex_re, ex_im, … hz_im, " +
		"or export them from the solver as text."
	remedyArchive = "Unpack it, or pack it as a zip."
)

var (
	picture   = Binary{Name: "a picture"}
	media     = Binary{Name: "a picture, a video or a recording"}
	shortcut  = Binary{Name: "a shortcut"}
	oldOffice = Binary{
		Name:   "an old Office file (XLS or DOC), or a workbook with a password",
		Remedy: "Save it as XLSX or CSV, without a password.",
		Data:   true,
	}
)

// signatures give the bytes that each kind starts with. A ? stands for any byte. Those of a kind that is set aside
// must be long or odd enough that no table and no dump of numbers starts so.
var signatures = []struct {
	magic string
	Binary
}{
	{"MATLAB ", Binary{"a MATLAB MAT file", "In MATLAB, use writetable. " + remedyFields, true}},
	{"\x89HDF", Binary{"an HDF5 file", remedyFields, true}},
	{"\x93NUMPY", Binary{"a NumPy array", "Use numpy.savetxt. " + remedyFields, true}},
	{"\xd0\xcf\x11\xe0", oldOffice},
	{"7z\xbc\xaf", Binary{"a 7-Zip archive", remedyArchive, true}},
	{"Rar!\x1a", Binary{"a RAR archive", remedyArchive, true}},

	{"\x89PNG", picture},
	{"\xff\xd8\xff", picture}, // JPEG
	{"GIF8", picture},
	{"BM????\x00\x00\x00\x00", picture},
	{"II*\x00", picture}, // TIFF
	{"MM\x00*", picture}, // TIFF
	{"RIFF????WEBP", picture},
	{"8BPS\x00", picture},             // Photoshop
	{"\xd7\xcd\xc6\x9a", picture},     // WMF
	{"\x00\x00\x00\x0cjP  ", picture}, // JPEG 2000
	{"\x00\x00\x00\x0cJXL ", picture},

	{"\x00???ftyp", media}, // HEIC, AVIF, MP4, MOV
	{"RIFF????AVI ", media},
	{"RIFF????WAVE", media},
	{"\x1a\x45\xdf\xa3", media},         // Matroska, WebM
	{"\x30\x26\xb2\x75\x8e\x66", media}, // WMV
	{"ID3?\x00", media},                 // MP3
	{"OggS\x00", media},
	{"fLaC\x00", media},

	{"L\x00\x00\x00\x01\x14\x02\x00", shortcut},
	{"[InternetShortcut]", shortcut},
	{"[{000214A0-", shortcut},
	{"[DEFAULT]\r\nBASEURL=", shortcut},
}

// Identify names a binary file, or a shortcut, from its start. It fails for other text.
func Identify(start []byte) (Binary, bool) {
	const tarMagicAt, emfMagicAt = 257, 40
	for _, signature := range signatures {
		if hasMagic(start, 0, signature.magic) {
			return signature.Binary, true
		}
	}
	switch {
	case hasMagic(start, tarMagicAt, "ustar"):
		return Binary{"a tar archive", remedyArchive, true}, true
	case hasMagic(start, 0, "\x01\x00\x00\x00") && hasMagic(start, emfMagicAt, " EMF"), isIcon(start):
		return picture, true
	}
	start = start[:min(len(start), startBytes)]
	isBinary := bytes.IndexByte(start, 0) >= 0 && wideEncoding(start) == nil
	return Binary{"a binary file", "Export it as text.", true}, isBinary
}

func hasMagic(start []byte, at int, magic string) bool {
	if len(start) < at+len(magic) {
		return false
	}
	for i, b := range []byte(magic) {
		if b != '?' && b != start[at+i] {
			return false
		}
	}
	return true
}

// isIcon checks that the first image follows the directory, since an icon's magic is only a small number.
func isIcon(start []byte) bool {
	const headerBytes, entryBytes, countAt, offsetAt = 6, 16, 4, 18
	if len(start) < headerBytes+entryBytes || !hasMagic(start, 0, "\x00\x00\x01\x00") {
		return false
	}
	count := uint32(binary.LittleEndian.Uint16(start[countAt:]))
	return count > 0 && binary.LittleEndian.Uint32(start[offsetAt:]) == headerBytes+entryBytes*count
}
