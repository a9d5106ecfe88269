package fix

// An Import is one that edited code needs.
type Import struct {
	File string // absolute
	Name string // empty for the package's own
	Path string
}
