//go:build !checked

// Package raw indexes slices without a bounds check, for the few loops that
// dominate a run. The checked build keeps the check.
package raw

import "unsafe"

// At returns &s[i].
func At[T any, I ~int | ~int32 | ~uint32](s []T, i I) *T {
	var element T
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), uintptr(uint32(i))*unsafe.Sizeof(element)))
}
