//go:build !checked

package main

import "testing"

// The checked build would take minutes over these, as it samples a whole constraint for each inference.
func TestLargeCases(t *testing.T) { checkCases(t, "testdata/cases/large") }
