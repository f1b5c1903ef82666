// Package parts spreads a file that no ConfigMap can hold over several. The key that a plan names
// then holds only an index, which is cheap to watch, to digest and to copy.
package parts

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

const (
	// Key is where a part's ConfigMap holds it.
	Key = "part"
	// partBytes stays under a ConfigMap's limit of 1 MiB.
	partBytes = 1000 << 10
	maxParts  = 128
	// MaxBytes bounds a whole file.
	MaxBytes = maxParts * partBytes
	// mark starts an index, and no file that a plan can read.
	mark = `{"atollParts":`
)

// ErrDamaged is the error of an index that does not fit its parts.
var ErrDamaged = errors.New("the file's parts do not match its index")

type index struct {
	ConfigMaps []string `json:"atollParts"`
	SHA256     string   `json:"sha256"`
}

// Part is the content of one ConfigMap.
type Part struct {
	ConfigMap string
	Data      []byte
}

// Split returns what the ConfigMap of that name is to hold: the file itself if it fits, or else the
// index of its parts.
func Split(configMap string, file []byte) (content []byte, parts []Part) {
	if len(file) <= partBytes {
		return file, nil
	}
	listed := index{SHA256: Digest(file)}
	for data := range slices.Chunk(file, partBytes) {
		name := fmt.Sprintf("%s-%d", configMap, len(parts)+1)
		listed.ConfigMaps, parts = append(listed.ConfigMaps, name), append(parts, Part{name, data})
	}
	content, _ = json.Marshal(listed) // Strings cannot fail.
	return content, parts
}

// Digest is a file's SHA-256 in hexadecimal.
func Digest(file []byte) string { return fmt.Sprintf("%x", sha256.Sum256(file)) }

func readIndex(content []byte) (listed index, isIndex bool, err error) {
	if !bytes.HasPrefix(content, []byte(mark)) {
		return listed, false, nil
	}
	if json.Unmarshal(content, &listed) != nil || len(listed.ConfigMaps) > maxParts {
		return index{}, true, ErrDamaged
	}
	return listed, true, nil
}

// Bytes is the most that the parts of a key's content take, which is 0 unless it is an index.
func Bytes(content []byte) int64 {
	listed, _, _ := readIndex(content)
	return int64(len(listed.ConfigMaps)) * partBytes
}

// Join returns the file that a key's content stands for. read returns the Key of a ConfigMap.
func Join(content []byte, read func(configMap string) ([]byte, error)) ([]byte, error) {
	listed, isIndex, err := readIndex(content)
	if !isIndex || err != nil {
		return content, err
	}
	file := make([]byte, 0, Bytes(content))
	for _, name := range listed.ConfigMaps {
		data, err := read(name)
		if err != nil {
			return nil, err
		}
		file = append(file, data...)
	}
	if Digest(file) != listed.SHA256 {
		return nil, ErrDamaged
	}
	return file, nil
}
