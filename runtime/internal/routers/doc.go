// Package routers tests the recipes for routers that need no module of their own.
package routers
