// Package schemas holds problemlint's output and configuration to real validators and parsers.
package schemas
