// Package iap holds the files that are built into the program.
package iap

import "embed"

// Builtin holds layouts/ and themes/. An incident's own files override them one by one.
//
//go:embed layouts themes
var Builtin embed.FS

// Example holds content/, a fictional exercise.
//
//go:embed content
var Example embed.FS
