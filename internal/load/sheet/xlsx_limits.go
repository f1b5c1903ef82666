package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/load/document"
)

// cellsPerMerge is what a merged cell counts for, since excelize compares each with every other.
const cellsPerMerge = 200

var errNoWorkbook = errors.New("this is a zip file, but not an xlsx workbook; save it as .xlsx or as CSV")

// checkArchive refuses a workbook that would take too much memory, before excelize loads it.
func checkArchive(data []byte, maxBytes int64) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	// Package zip fails on a part that is longer than it claims to be.
	room := uint64(maxBytes)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return document.TooLarge(maxBytes)
		}
		room -= part.UncompressedSize64
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(part.Name, "workbook.xml") }) {
		return errNoWorkbook
	}
	cells, maxCells := 0, int(maxBytes/bytesPerWorkbookCell)
	for _, part := range archive.File {
		content, err := readPart(part)
		if err != nil {
			return damaged(err)
		}
		if cells += weigh(content); cells > maxCells {
			return errTooManyCells(maxCells)
		}
	}
	return nil
}

func readPart(part *zip.File) ([]byte, error) {
	reader, err := part.Open()
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	content := bytes.NewBuffer(make([]byte, 0, part.UncompressedSize64+bytes.MinRead))
	_, err = content.ReadFrom(reader)
	return content.Bytes(), err
}

// weigh estimates what excelize keeps of a part, in cells. It pads each row up to its last cell, and
// a sheet up to its last row, so that one cell far out can cost as much as thousands.
func weigh(part []byte) int {
	var cells, width, lastRow int
	for tag := range bytes.SplitSeq(part, []byte("<")) {
		if bytes.HasPrefix(tag, []byte("/")) {
			continue
		}
		tag, _, _ = bytes.Cut(tag, []byte(">"))
		name, attributes, _ := bytes.Cut(bytes.TrimSuffix(tag, []byte("/")), []byte(" "))
		switch string(name[bytes.IndexByte(name, ':')+1:]) {
		case "row":
			_, row := reference(attributes)
			cells, width, lastRow = cells+width, 0, max(lastRow+1, row)
		case "c":
			column, _ := reference(attributes)
			width = max(width+1, column)
		case "mergeCell":
			cells += cellsPerMerge
		case "v", "f", "is", "t":
			// These are the content of a cell or a string that has been counted.
		default:
			cells++
		}
	}
	return cells + width + lastRow
}

// reference reads an attribute such as r="AB12". A part that it lacks is 0.
func reference(attributes []byte) (column, row int) {
	_, value, _ := bytes.Cut(attributes, []byte("r="))
	value = bytes.TrimLeft(value, `"'`)
	for _, c := range value[:min(len(value), len("XFD1048576"))] {
		switch letter := c &^ ('a' - 'A'); {
		case letter >= 'A' && letter <= 'Z':
			column = column*26 + int(letter-'A') + 1
		case c >= '0' && c <= '9':
			row = row*10 + int(c-'0')
		default:
			return column, row
		}
	}
	return column, row
}
