// Package schematest holds problemlint's SARIF output and configuration to their JSON Schemas.
// It is a module of its own, to keep the validator out of the requirements that users inherit.
package schematest
