package cache

import (
	"os"
	"path/filepath"
)

// DefaultDir returns the folder that PROBLEMLINT_CACHE names, or else one in the user's cache folder.
// It is empty if the variable is "off" or the user has no cache folder.
func DefaultDir() string {
	switch dir := os.Getenv("PROBLEMLINT_CACHE"); dir {
	case "off":
		return ""
	case "":
	default:
		return dir
	}
	base, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(base, "problemlint")
}
