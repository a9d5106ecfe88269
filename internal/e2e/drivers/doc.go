// Package drivers tests problemlint from outside: through each real driver, and as users install it.
// The tests that need more than Go, or take minutes, have the build tag slow.
package drivers
