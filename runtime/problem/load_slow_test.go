//go:build slow

package problem_test

func init() { loadRequests = 100_000 }
