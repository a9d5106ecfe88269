module github.com/problemlint/problemlint/runtime/internal/benchmark

go 1.26.0

require (
	github.com/danielgtaylor/huma/v2 v2.40.0
	github.com/problemlint/problemlint v0.0.0
	github.com/stretchr/testify v1.12.1
)

require (
	github.com/fxamacker/cbor/v2 v2.10.0 // indirect
	go.yaml.in/yaml/v3 v3.0.6 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/problemlint/problemlint => ../../..
