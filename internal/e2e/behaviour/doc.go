// Package behaviour holds tests that run the real frameworks and compare them with the
// linter's tables, so that an upgrade cannot make a table wrong unnoticed.
//
// It is a module of its own, which keeps the frameworks out of the linter's requirements.
package behaviour
