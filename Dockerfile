# One image holds the operator, the island and the CLI: three static binaries and nothing else.
ARG GO_IMAGE=golang:1.26
ARG BASE_IMAGE=scratch

FROM --platform=$BUILDPLATFORM $GO_IMAGE AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETARCH
ARG VERSION=dev
RUN CGO_ENABLED=0 GOOS=linux GOARCH=$TARGETARCH \
    go build -ldflags "-s -w -X main.version=$VERSION" -o /out/ ./cmd/atoll-operator ./cmd/atoll-island ./cmd/atoll && \
    ln -s atoll /out/kubectl-atoll

FROM $BASE_IMAGE
COPY --from=build /out/ /
ENV PATH=/:/usr/local/bin:/usr/bin:/bin
USER 65532:65532
ENTRYPOINT ["/atoll-operator"]
