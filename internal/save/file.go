// Package save writes what a command makes: each file whole or not at all, and never over the day's
// stores or orders unless that is asked for.
package save

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/renameio/v2/maybe"

	"github.com/atoll-routing/atoll/internal/load"
)

// File replaces the file at a path with what write makes, unless that fails.
func File(path string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	return Bytes(path, content.Bytes())
}

// Bytes replaces the file at a path in one step. It follows a link, keeps the old file's permissions,
// and compresses if the name ends in .gz.
func Bytes(path string, content []byte) error {
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		_, err := packer.Write(content)
		if err = cmp.Or(err, packer.Close()); err != nil {
			return cannotWrite(path, err)
		}
		content = packed.Bytes()
	}
	return cannotWrite(path, replace(path, content))
}

func replace(path string, content []byte) error {
	if isDevice(path) {
		return os.WriteFile(path, content, 0o666)
	}
	target, err := targetOf(path)
	if err != nil {
		return err
	}
	return maybe.WriteFile(target, content, 0o666)
}

// isDevice reports whether a path leads to something such as a pipe, which cannot be replaced.
func isDevice(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// targetOf returns the file that a path leads to, unless it is read-only: a rename would not mind that.
func targetOf(path string) (string, error) {
	old, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return path, nil
	} else if err != nil {
		return "", err
	}
	_ = old.Close()
	return filepath.EvalSymlinks(path)
}

// checkWritable finds what would stop File, before the work that goes into the file is done.
func checkWritable(path string) error {
	if isDevice(path) {
		return nil
	}
	target, err := targetOf(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	probe, err := os.CreateTemp(filepath.Dir(target), ".atoll-")
	if err == nil {
		err = cmp.Or(probe.Close(), os.Remove(probe.Name()))
	}
	return cannotWrite(path, err)
}

// cannotWrite leaves the name of the draft out of an error, which may be nil.
func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", load.FileName(path), cmp.Or(errors.Unwrap(err), err))
}

// Folder writes the files into a folder, which it makes if need be. If any of them exists, it writes none.
func Folder(folder string, files fs.FS) error {
	entries, err := fs.ReadDir(files, ".")
	if err != nil {
		return err
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if _, err := os.Lstat(path); err == nil {
			return errors.New(load.FileName(path) + " exists, so nothing is written; name another folder")
		}
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return cannotWrite(folder, err)
	}
	for _, entry := range entries {
		content, err := fs.ReadFile(files, entry.Name())
		if err == nil {
			err = Bytes(filepath.Join(folder, entry.Name()), content)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
