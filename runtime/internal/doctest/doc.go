// Package doctest holds the runtime to its documentation.
package doctest
