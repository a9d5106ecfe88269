// Package schematest holds problemlint's output and configuration to real validators and parsers.
// It is a module of its own, to keep those out of the requirements that users inherit.
package schematest
