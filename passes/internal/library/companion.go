package library

// Companion is the name of the table for problemlint's own runtime.
const Companion = "problemlint runtime"

func companion() *Library { return &Library{Name: Companion} }
