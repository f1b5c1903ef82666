//go:build e2e && node && soak

package install

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// TestDockerfile builds on a base image of busybox with this machine's Go mounted in, since none can be pulled.
func TestDockerfile(t *testing.T) {
	const base, built, version = "localhost/golang:test", "localhost/atoll:dockerfile", "1.2.3"
	storage := t.TempDir()
	buildah := func(args ...string) string {
		t.Helper()
		own := []string{"--storage-driver=vfs", "--root", storage + "/images", "--runroot", storage + "/run"}
		return run(t, "buildah", slices.Concat(own, args)...)
	}
	// Under the same paths as here, the build finds its dependencies compiled.
	goroot, modules, cache := run(t, "go", "env", "GOROOT"), run(t, "go", "env", "GOMODCACHE"), run(t, "go", "env", "GOCACHE")

	container := buildah("from", "scratch")
	buildah("copy", container, "/bin/busybox", "/bin/sh")
	buildah("copy", container, "/bin/busybox", "/bin/ln")
	buildah("copy", container, t.TempDir(), "/tmp")
	buildah("config", "--env=PATH="+goroot+"/bin:/bin", "--env=GOPROXY=off", "--env=GOMODCACHE="+modules, "--env=GOCACHE="+cache, container)
	buildah("commit", "--rm", container, base)

	buildah("build", "--isolation=chroot", "--pull-never", "--tag", built,
		"--build-arg=GO_IMAGE="+base, "--build-arg=VERSION="+version,
		"--volume", goroot+":"+goroot, "--volume", modules+":"+modules, "--volume", cache+":"+cache, root)
	archive := filepath.Join(storage, "image.tar")
	buildah("push", built, "docker-archive:"+archive+":"+built)
	run(t, "ctr", "images", "import", "--local", archive)

	deleteCRDAfter(t)
	createNamespace(t, "dockerfile")
	uninstallAfter(t, "dockerfile")
	helm(t, "install", "atoll", chart, "-n", "dockerfile", imageValues(built), "--wait", patience)
	solve(t, "dockerfile")
	if log := kubectl(t, "logs", "-n", "dockerfile", "deployment/atoll-operator"); !strings.Contains(log, version) {
		t.Errorf("the operator does not report the version %s:\n%s", version, log)
	}
}
