package roads

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"encoding/gob"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// The defaults that the CLI and the operator give a Cache.
const (
	DefaultCacheAge = 7 * 24 * time.Hour
	DefaultCacheMiB = 512
)

// Cache keeps legs by their two places, so that a server is asked for each only once. Every fetch
// adds a file with what it learned, and no file ever changes, so programs can share a folder and a
// leg is as old as its file. A cache that cannot be read or written only costs requests.
type Cache struct {
	// Dir is the folder. Without one, or with no MaxAge, nothing is kept.
	Dir    string
	MaxAge time.Duration
	// MaxMiB bounds the files of all profiles together. The oldest go first. Zero is DefaultCacheMiB.
	MaxMiB int64
}

func (c Cache) isOn() bool { return c.Dir != "" && c.MaxAge > 0 }

// A file is named after its client's identity. It is a gob stream of its cachedSpots and then of
// cachedTiles, inside gzip for the checksum.
const (
	cacheEnding = ".legs"
	// cacheFormat is part of each identity, and changes with the form or the meaning of a file.
	cacheFormat = 1
	// minFileBytes is what a small file takes of a disk.
	minFileBytes = 4 << 10
)

type cachedSpot struct {
	At         v1alpha1.Location
	SnapMetres float64
}

type cachedTile struct {
	From, To []int
	// Metres and Seconds go row by row.
	Metres, Seconds []problem.Metres
	Routed          bool
}

// files lists the files that are young enough, the oldest first, and deletes those that are not or
// that exceed the size. It includes those that are still being written.
func (c Cache) files() []fs.FileInfo {
	if !c.isOn() {
		return nil
	}
	entries, _ := os.ReadDir(c.Dir)
	var files []fs.FileInfo
	for _, entry := range entries {
		if !strings.HasSuffix(strings.TrimSuffix(entry.Name(), "~"), cacheEnding) {
			continue
		}
		if info, err := entry.Info(); err == nil {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	room := cmp.Or(c.MaxMiB, DefaultCacheMiB) << 20
	files = slices.DeleteFunc(files, func(file fs.FileInfo) bool {
		if size := max(file.Size(), minFileBytes); size <= room && time.Since(file.ModTime()).Abs() < c.MaxAge {
			room -= size
			return false
		}
		_ = os.Remove(filepath.Join(c.Dir, file.Name()))
		return true
	})
	slices.Reverse(files)
	return files
}

// recall fills a matrix with the legs that are kept for a client.
func (c Cache) recall(identity string, m *matrix) {
	spotAt := map[v1alpha1.Location]int{}
	for i := range m.spots {
		spotAt[m.spots[i].at] = i
	}
	for _, file := range c.files() {
		if name := file.Name(); strings.HasPrefix(name, identity) && strings.HasSuffix(name, cacheEnding) {
			if path := filepath.Join(c.Dir, name); m.readFile(path, spotAt) != nil {
				_ = os.Remove(path)
			}
		}
	}
}

func (m *matrix) readFile(path string, spotAt map[v1alpha1.Location]int) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	content, err := unzip(file)
	if err != nil {
		return err
	}
	decoder := gob.NewDecoder(content)
	var kept []cachedSpot
	if err := decoder.Decode(&kept); err != nil {
		return err
	}
	// ours maps the file's spots to the matrix's.
	ours := map[int]int{}
	for i, k := range kept {
		if spot, found := spotAt[k.At]; found {
			ours[i] = spot
		}
	}
	if len(ours) < 2 {
		return nil
	}
	// The checksum comes last, and no leg may be used before it.
	if content, err = unzip(file); err == nil {
		_, err = io.Copy(io.Discard, content)
	}
	if err != nil {
		return err
	}
	for i, spot := range ours {
		m.spots[spot].snapMetres, m.spots[spot].cached = max(m.spots[spot].snapMetres, kept[i].SnapMetres), true
	}
	for {
		var t cachedTile
		if err := decoder.Decode(&t); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		m.addCached(t, ours)
	}
}

// unzip reads a file from its start, whoever else is reading it.
func unzip(file *os.File) (*gzip.Reader, error) {
	return gzip.NewReader(bufio.NewReaderSize(io.NewSectionReader(file, 0, 1<<62), 64<<10))
}

func (m *matrix) addCached(t cachedTile, ours map[int]int) {
	// columns holds the position in the tile, and the spot, of each destination that the matrix has.
	var columns [][2]int
	for k, theirs := range t.To {
		if to, found := ours[theirs]; found {
			columns = append(columns, [2]int{k, to})
		}
	}
	for i, theirs := range t.From {
		from, found := ours[theirs]
		if !found {
			continue
		}
		for _, column := range columns {
			at, to := i*len(t.To)+column[0], column[1]
			if c := (cell{t.Metres[at], t.Seconds[at]}); t.Routed {
				m.routed[pair{from, to}] = c
			} else {
				m.cells[from][to] = c
			}
		}
	}
}

// keep stores what a matrix has learned from a client's server.
func (c Cache) keep(identity string, m *matrix) {
	if !c.isOn() || len(m.newTiles)+len(m.newRoutes) == 0 || os.MkdirAll(c.Dir, 0o700) != nil {
		return
	}
	file, err := os.CreateTemp(c.Dir, identity+"-*"+cacheEnding+"~")
	if err != nil {
		return
	}
	if errors.Join(m.write(file), file.Close()) != nil || os.Rename(file.Name(), strings.TrimSuffix(file.Name(), "~")) != nil {
		_ = os.Remove(file.Name())
	}
	c.files()
}

func (m *matrix) write(file io.Writer) error {
	content, _ := gzip.NewWriterLevel(file, gzip.NoCompression) // The level is valid.
	encoder := gob.NewEncoder(content)
	spots := make([]cachedSpot, len(m.spots))
	for i, s := range m.spots {
		spots[i] = cachedSpot{s.at, s.newSnapMetres}
	}
	err := encoder.Encode(spots)
	for _, t := range m.newTiles {
		kept := cachedTile{From: t.from, To: t.to}
		for from, to := range t.pairs {
			kept.Metres, kept.Seconds = append(kept.Metres, m.cells[from][to].Metres), append(kept.Seconds, m.cells[from][to].Seconds)
		}
		err = cmp.Or(err, encoder.Encode(kept))
	}
	for _, leg := range m.newRoutes {
		c := m.routed[leg]
		err = cmp.Or(err, encoder.Encode(cachedTile{[]int{leg.from}, []int{leg.to}, []problem.Metres{c.Metres}, []problem.Metres{c.Seconds}, true}))
	}
	return cmp.Or(err, content.Close())
}
