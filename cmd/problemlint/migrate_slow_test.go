//go:build slow

package main

func init() { migrations = append(migrations, "testdata/migrate/slow/*.txtar") }
