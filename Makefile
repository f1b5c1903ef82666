.DEFAULT_GOAL := help
SHELL := bash
.SHELLFLAGS := -euo pipefail -c
# Scripts and tests call make again, from where its job server is out of reach.
unexport MAKEFLAGS

VERSION ?= $(shell sed -n 's/^appVersion: //p' charts/atoll/Chart.yaml)
IMAGE ?= atoll:$(VERSION)
BIN ?= bin
DIST ?= dist
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
# For releases only. Empty reuses what make build has compiled.
BUILDFLAGS ?= -trimpath
PACKAGES ?= ./...
PLAN ?= examples/retail-302.yaml
# throwaway, or current for the cluster that kubectl points at.
CLUSTER ?= throwaway
TESTFLAGS ?=
FUZZTIME ?= 10s
# The commit that test-upgrade starts from.
RELEASE ?= d5f69ff
BENCHMARKS ?= TwoHundredPlans SmallPlanBesideWaitingOnes

# One set of compiler settings for everything, so that Go compiles each dependency once.
export CGO_ENABLED := 0
LDFLAGS = -s -w -X main.version=$(VERSION)
ALL_TAGS := browser,e2e,node,soak,valhalla
# make vet covers what go test would vet, and a second set of analysers would read every dependency again.
TEST := go test -vet=off
CLUSTER_TEST := $(TEST) -count=1 -parallel 8 -timeout 40m
VALHALLA := test/roads/testdata/valhalla
BROWSER_TOOLS := hack/tools/browser
BROWSER_FILES = $(shell grep -rl --include '*_test.go' '^//go:build browser' ./cmd ./internal ./test)
# make test runs the other tests of their packages.
BROWSER_TESTS = $(shell grep -oh '^func Test[A-Za-z0-9_]*' $(BROWSER_FILES) | cut -c6- | paste -sd '|' -)

ifeq ($(shell [[ '$(IMAGE)' =~ ^[^@]+:[^/:@]+$$ ]] && echo ok),)
$(error IMAGE must be NAME:TAG, not '$(IMAGE)')
endif

.PHONY: help
help:
	@awk -F ':.*## ' '/^##@/ {printf "\n%s\n", substr($$0, 5)} /^[a-z0-9-]+:.*## / {printf "  %-16s %s\n", $$1, $$2}' Makefile

##@ Build and run

.PHONY: build
build: ## Build the CLI, the kubectl plugin, the operator and the island into bin/
	go build -ldflags '$(LDFLAGS)' -o '$(BIN)/' ./cmd/...
	ln -sf atoll '$(BIN)/kubectl-atoll'
	ln -sf atoll '$(BIN)/kubectl_complete-atoll'

.PHONY: demo
demo: ## Apply PLAN on a throwaway cluster and watch it being solved (Linux, root)
	hack/with-operator hack/demo '$(PLAN)'

.PHONY: image
image: ## Write the image IMAGE to bin/image.tar, with no container engine
	GOOS=linux go build -ldflags '$(LDFLAGS)' -o '$(BIN)/linux/' ./cmd/...
	ln -sf atoll '$(BIN)/linux/kubectl-atoll'
	"$$(hack/tool image)" -names '$(IMAGE)' \
	  "$$(go env GOARCH)=$(BIN)/linux/atoll-operator,$(BIN)/linux/atoll-island,$(BIN)/linux/atoll,$(BIN)/linux/kubectl-atoll" >'$(BIN)/image.tar'

.PHONY: deploy
deploy: ## Install or upgrade the chart with IMAGE on the current cluster
	image='$(IMAGE)'; "$$(hack/tool helm)" upgrade --install atoll charts/atoll --namespace atoll-system --create-namespace --wait \
	  --set-string "image.repository=$${image%:*},image.tag=$${image##*:}"

.PHONY: dist
dist: ## Build a release for PLATFORMS into dist/: CLI archives, image archive, chart and install.yaml
	BUILDFLAGS='$(BUILDFLAGS)' hack/dist '$(DIST)' '$(VERSION)' '$(IMAGE)' $(PLATFORMS)

.PHONY: clean
clean: ## Remove bin/ and dist/
	rm -rf bin dist

##@ Test

.PHONY: test
test: ## Run the unit, property and envtest tests of PACKAGES (TESTFLAGS=-race for the race detector)
	assets=$${KUBEBUILDER_ASSETS:-$$(hack/tool --dir etcd kube-apiserver)} && \
	  KUBEBUILDER_ASSETS=$$assets CGO_ENABLED=$(if $(filter -race,$(TESTFLAGS)),1,0) $(TEST) -timeout 20m $(TESTFLAGS) $(PACKAGES)

.PHONY: test-oldest
test-oldest: ## Run the controller's tests on the oldest Kubernetes that is supported (needs micromamba)
	assets=$$(hack/oldest-kubernetes) && KUBEBUILDER_ASSETS=$$assets $(TEST) -timeout 20m $(TESTFLAGS) ./controllers

.PHONY: test-browser
test-browser: ## Run the tests that open the report and the board in Chromium (needs pdftotext)
	$(TEST) -tags browser -run '^($(BROWSER_TESTS))$$' $(TESTFLAGS) $(sort $(dir $(BROWSER_FILES)))

.PHONY: test-roads
test-roads: build $(VALHALLA)/node_modules/.package-lock.json ## Test the CLI against the real Valhalla on a small street grid (needs npm and python3)
	PATH="$(abspath $(BIN)):$$PATH" $(TEST) -count=1 -tags valhalla $(TESTFLAGS) ./test/roads

%/node_modules/.package-lock.json: %/package-lock.json
	npm ci --prefix $* --ignore-scripts --no-audit --no-fund

.PHONY: test-e2e
ifeq ($(CLUSTER),throwaway)
test-e2e: ## Run the end-to-end tests on a throwaway cluster, or with CLUSTER=current on yours
	CLUSTER_DOMAIN=corp.test hack/with-operator $(CLUSTER_TEST) -tags e2e,node $(TESTFLAGS) ./test/e2e
else ifeq ($(CLUSTER),current)
test-e2e: build
	PATH="$(abspath $(BIN)):$$PATH" $(CLUSTER_TEST) -tags e2e $(TESTFLAGS) ./test/e2e
else
$(error CLUSTER must be throwaway or current, not '$(CLUSTER)')
endif

.PHONY: test-cluster
test-cluster: ## Test the throwaway cluster's own DNS and faults
	CLUSTER_DOMAIN=corp.test hack/with-cluster hack/cluster/self-test

.PHONY: test-install
test-install: ## Test the chart, the kustomize bases, a release and the CronJob example on a throwaway cluster
	hack/with-operator --image-only $(CLUSTER_TEST) -tags e2e,node $(TESTFLAGS) ./test/install

.PHONY: test-dockerfile
test-dockerfile: ## Build the Dockerfile with buildah and run its image on a throwaway cluster
	command -v buildah >/dev/null || hack/install-packages buildah
	hack/with-operator --image-only $(CLUSTER_TEST) -tags e2e,node,soak -run TestDockerfile $(TESTFLAGS) ./test/install

.PHONY: test-soak
test-soak: ## Run 50 faults and a ring of 60 pods on a throwaway cluster
	hack/with-operator $(CLUSTER_TEST) -tags e2e,node,soak -v -parallel 1 -run 'TestFiftyFaults|TestSixtyIslands' $(TESTFLAGS) ./test/e2e

.PHONY: test-upgrade
test-upgrade: ## Upgrade from the commit RELEASE, with finished plans and a running one, on a throwaway cluster
	hack/with-release '$(RELEASE)' hack/with-operator --image-only $(CLUSTER_TEST) -tags e2e,node,soak -run TestUpgradeFromARelease $(TESTFLAGS) ./test/install

.PHONY: test-gitops
test-gitops: ## Run the GitOps examples under the real Argo CD and the real Flux, on a throwaway cluster (needs micromamba)
	argo=$$(hack/conda-programs argocd-3.4.3 argocd-cli=3.4.3 redis-server kustomize) && \
	  flux=$$(hack/tool --dir source-controller kustomize-controller) && \
	  modules=$$(go -C hack/tools/flux list -f '{{.Dir}}' tool) && \
	  PATH="$$PATH:$$argo:$$flux" FLUX_MODULES=$$modules \
	  hack/with-operator $(CLUSTER_TEST) -tags e2e,node,soak -run TestGitOps $(TESTFLAGS) ./test/install

.PHONY: test-kueue
test-kueue: ## Queue, admit, preempt and scale a plan under Kueue on a throwaway cluster
	kueue=$$(hack/tool kueue) && go -C hack/tools/kueue mod download sigs.k8s.io/kueue && \
	  source=$$(go -C hack/tools/kueue list -m -f '{{.Dir}}' sigs.k8s.io/kueue) && \
	  hack/with-operator hack/cluster/install-kueue "$$kueue" "$$source" $(CLUSTER_TEST) -tags e2e,node,soak -run TestKueue $(TESTFLAGS) ./test/e2e

.PHONY: fuzz
fuzz: ## Run each fuzz target of PACKAGES for FUZZTIME
	hack/fuzz '$(FUZZTIME)' $(PACKAGES)

.PHONY: bench
bench: ## Report gap, time and peak memory for each case in the folder DATA (options in BENCHFLAGS)
	$(if $(DATA),,$(error name a folder of cases: make bench DATA=<folder>))
	go build -o '$(BIN)/' ./cmd/atoll
	go run ./hack/bench -atoll '$(BIN)/atoll' $(BENCHFLAGS) '$(DATA)'

.PHONY: bench-operator
bench-operator: ## Measure the operator under 200 small plans, and under 120 large ones, each on a throwaway cluster
	for benchmark in $(BENCHMARKS); do \
	  hack/with-operator $(CLUSTER_TEST) -tags e2e,node,soak -run '^$$' -bench "$$benchmark" -benchtime 1x $(TESTFLAGS) ./test/e2e; \
	done

##@ Check

.PHONY: generate
generate: ## Regenerate deep copies, the CRD, RBAC, the chart's copies of them and docs/api.md
	hack/generate

.PHONY: bundle
bundle: $(BROWSER_TOOLS)/node_modules/.package-lock.json ## Regenerate the bundle of each page's scripts (needs npm)
	hack/bundle

.PHONY: check-generated
check-generated: ## Fail if a generated file is out of date
	hack/generate --check

.PHONY: lint
lint: ## Run golangci-lint on PACKAGES, tests included
	"$$(hack/tool golangci-lint)" run --allow-serial-runners $(PACKAGES)

.PHONY: lint-hack
lint-hack: ## Lint the tool modules and the shell scripts (needs shellcheck)
	lint=$$(hack/tool golangci-lint) && cd hack/tools/image && "$$lint" run --allow-serial-runners
	lint=$$(hack/tool golangci-lint) && cd hack/tools/coredns && "$$lint" fmt --diff
	grep -rlE --exclude-dir=node_modules '^#!/usr/bin/env bash' hack .ci | xargs shellcheck --external-sources

.PHONY: lint-browser
lint-browser: $(BROWSER_TOOLS)/node_modules/.package-lock.json ## Check the pages' scripts with tsc and ESLint, and that their bundles are current (needs npm)
	$(BROWSER_TOOLS)/node_modules/.bin/tsc --project internal/render/html/jsconfig.json
	$(BROWSER_TOOLS)/node_modules/.bin/tsc --project internal/board/page
	$(BROWSER_TOOLS)/node_modules/.bin/eslint --config $(BROWSER_TOOLS)/eslint.config.mjs internal/render/html/scripts internal/board/page/scripts
	hack/bundle --check

.PHONY: vet
vet: ## Run go vet on PACKAGES, tests included
	go vet -tags $(ALL_TAGS) $(PACKAGES)
