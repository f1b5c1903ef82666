package document

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// MaxBytes bounds a file, after decompression.
const MaxBytes = 256 << 20

const (
	// maxValues bounds the memory, since each value takes some hundred bytes. JSON's lists of numbers
	// do not, and do not count.
	maxValues = 16_000_000
	// smallYAML is the size up to which a file's values are not counted.
	smallYAML = 64 << 20
	maxDepth  = 100
	// maxAliased bounds the values that aliases may add, since each can multiply the ones before it.
	maxAliased = 1_000_000
	// maxEntries bounds any list but one of numbers. None is longer than what a result leaves unserved:
	// every order, and every stop that lists none.
	maxEntries = 220_000
	maxFlaws   = 50_000
)

var (
	errEmpty = errors.New("the file is empty")
	errDeep  = fmt.Errorf("values are nested deeper than the limit of %d levels", maxDepth)
)

func errTooDeep(line int) error { return fmt.Errorf("line %d: %w", line, errDeep) }

// TooLarge returns the error for a file of more than limit bytes.
func TooLarge(limit int64) error {
	return fmt.Errorf("the file is larger than the limit of %.3g MiB, which counts after decompression", float64(limit)/(1<<20))
}

// Unpack returns the content of a file that may be gzipped, if it has at most limit bytes.
func Unpack(data []byte, limit int64) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		if int64(len(data)) > limit {
			return nil, TooLarge(limit)
		}
		return data, nil
	}
	// Measuring first means that a file past the limit takes no memory.
	size, err := gunzip(io.Discard, data, limit+1)
	if err != nil {
		return nil, err
	}
	if size > limit {
		return nil, TooLarge(limit)
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = gunzip(content, data, size)
	return content.Bytes(), err
}

func gunzip(w io.Writer, data []byte, limit int64) (size int64, err error) {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		size, err = io.Copy(w, io.LimitReader(reader, limit))
	}
	if err != nil {
		return 0, fmt.Errorf("the gzip file is damaged: %w", err)
	}
	return size, nil
}
