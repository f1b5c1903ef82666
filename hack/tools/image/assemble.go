package main

import (
	"archive/tar"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"

	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
	"github.com/google/go-containerregistry/pkg/v1/types"
)

// nonRoot is numeric so that the kubelet can check runAsNonRoot. The Dockerfile names the same user.
const nonRoot = "65532:65532"

// assemble makes an image that holds the binaries at its root and nothing else.
func assemble(arch string, binaries, command []string) (v1.Image, error) {
	oci := mutate.ConfigMediaType(mutate.MediaType(empty.Image, types.OCIManifestSchema1), types.OCIConfigJSON)
	base, err := mutate.ConfigFile(oci, &v1.ConfigFile{
		OS:           "linux",
		Architecture: arch,
		RootFS:       v1.RootFS{Type: "layers"},
		Config: v1.Config{
			User:       nonRoot,
			Entrypoint: []string{"/" + filepath.Base(binaries[0])},
			Cmd:        command,
			Env:        []string{"PATH=/:/usr/local/bin:/usr/bin:/bin"},
		},
	})
	if err != nil {
		return nil, err
	}
	layer, err := layerOf(binaries)
	if err != nil {
		return nil, err
	}
	return mutate.AppendLayers(base, layer)
}

// layerOf records no times or owners, so the same binaries always give the same digest.
func layerOf(binaries []string) (v1.Layer, error) {
	var archive bytes.Buffer
	files := tar.NewWriter(&archive)
	for _, path := range binaries {
		// A link to another of the binaries gives that a second name.
		if target, err := os.Readlink(path); err == nil && slices.Contains(binaries, filepath.Join(filepath.Dir(path), target)) {
			if err := files.WriteHeader(&tar.Header{Typeflag: tar.TypeSymlink, Name: filepath.Base(path), Linkname: filepath.Base(target)}); err != nil {
				return nil, err
			}
			continue
		}
		content, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		header := &tar.Header{Name: filepath.Base(path), Mode: 0o755, Size: int64(len(content))}
		if err := files.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := files.Write(content); err != nil {
			return nil, err
		}
	}
	if err := files.Close(); err != nil {
		return nil, err
	}
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(archive.Bytes())), nil }
	return tarball.LayerFromOpener(open, tarball.WithCompressedCaching, tarball.WithMediaType(types.OCILayer))
}
