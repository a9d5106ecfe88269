// Package native has a cgo file, which most drivers see only in translation.
package native
