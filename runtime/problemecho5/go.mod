module github.com/problemlint/problemlint/runtime/problemecho5

go 1.26.0

require (
	github.com/labstack/echo/v5 v5.4.7
	github.com/problemlint/problemlint v0.0.0
)

require (
	github.com/stretchr/testify v1.12.1 // indirect
	go.yaml.in/yaml/v3 v3.0.6 // indirect
	golang.org/x/net v0.62.0 // indirect
	golang.org/x/text v0.44.0 // indirect
	golang.org/x/time v0.16.0 // indirect
)

replace github.com/problemlint/problemlint => ../..
