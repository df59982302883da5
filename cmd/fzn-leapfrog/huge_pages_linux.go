package main

import (
	"runtime"
	"syscall"
)

// hugeHeap is how much of the heap gets huge pages. It is address space, and takes memory only as it is used.
const hugeHeap = 192 << 20

// preferHugePages spares a run most of its page faults and TLB misses, where the system gives
// huge pages only on request. Go makes no such request. So this asks for them on a block of
// the heap that it never touches, and frees the block for the allocations that follow.
func preferHugePages() {
	_ = syscall.Madvise(make([]byte, hugeHeap), syscall.MADV_HUGEPAGE) // without them the run is only slower
	runtime.GC()
}
