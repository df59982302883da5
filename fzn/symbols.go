package fzn

import (
	"bytes"
	"hash/maphash"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/arena"
)

// A symbolTable maps declared names to what they stand for. Unlike a Go map of
// strings it holds no pointers for the collector to follow, and it reuses the
// model's copy of each name.
type symbolTable struct {
	model   *Model
	seed    maphash.Seed
	buckets []bucket // open addressing; a power of two, at most half full
	symbols arena.List[symbol]
}

type symbol struct{ name, value Expr }

type bucket struct {
	hash   uint32
	symbol uint32 // index plus one; 0 in an empty bucket
}

func (t *symbolTable) init(model *Model) {
	t.model, t.seed, t.buckets = model, maphash.MakeSeed(), make([]bucket, 256)
}

// find returns the bucket that holds name, or the empty one where it belongs.
func (t *symbolTable) find(name []byte) (b *bucket, hash uint32) {
	hash = uint32(maphash.Bytes(t.seed, name))
	for i := hash; ; i++ {
		b = &t.buckets[i&uint32(len(t.buckets)-1)]
		if b.symbol == 0 || b.hash == hash && bytes.Equal(name, t.model.bytes(t.symbols.At(int(b.symbol-1)).name)) {
			return b, hash
		}
	}
}

func (t *symbolTable) lookup(name []byte) (value Expr, declared bool) {
	b, _ := t.find(name)
	if b.symbol == 0 {
		return Expr{}, false
	}
	return t.symbols.At(int(b.symbol - 1)).value, true
}

// define adds a name, and reports whether it was new.
func (t *symbolTable) define(name, value Expr) bool {
	b, hash := t.find(t.model.bytes(name))
	if b.symbol != 0 {
		return false
	}
	*b = bucket{hash, uint32(t.symbols.Append(symbol{name, value}) + 1)}
	if 2*t.symbols.Len() > len(t.buckets) {
		t.grow()
	}
	return true
}

func (t *symbolTable) grow() {
	old := t.buckets
	t.buckets = make([]bucket, 2*len(old))
	mask := uint32(len(t.buckets) - 1)
	for _, b := range old {
		if b.symbol == 0 {
			continue
		}
		i := b.hash & mask
		for t.buckets[i].symbol != 0 {
			i = (i + 1) & mask
		}
		t.buckets[i] = b
	}
}
