// Package arena has containers that grow a chunk at a time, so that a large
// model is never copied and never needs twice its size.
package arena

const (
	chunkBits = 12
	chunkSize = 1 << chunkBits
)

// A List is an append-only sequence whose elements never move.
type List[T any] struct {
	chunks []*[chunkSize]T
	length int
}

// Len returns the number of elements.
func (l *List[T]) Len() int { return l.length }

// At returns the element at index i.
func (l *List[T]) At(i int) *T { return &l.chunks[i>>chunkBits][i&(chunkSize-1)] }

// Append adds value and returns its index.
func (l *List[T]) Append(value T) int {
	i := l.length
	if i%chunkSize == 0 {
		l.chunks = append(l.chunks, new([chunkSize]T))
	}
	l.length++
	*l.At(i) = value
	return i
}

// A Slab stores many slices, each in one piece.
type Slab[T any] struct {
	chunks [][]T
	open   int // the chunk that takes short slices
}

// A Ref is where a slice starts in a Slab.
type Ref struct{ Chunk, Offset uint32 }

// Add stores a copy of values.
func (s *Slab[T]) Add(values []T) Ref {
	if len(values) > chunkSize/8 {
		// A long slice gets a chunk of its own, which bounds the waste in shared ones.
		s.chunks = append(s.chunks, append([]T(nil), values...))
		return Ref{Chunk: uint32(len(s.chunks) - 1)}
	}
	if len(s.chunks) == 0 || cap(s.chunks[s.open])-len(s.chunks[s.open]) < len(values) {
		s.open = len(s.chunks)
		s.chunks = append(s.chunks, make([]T, 0, chunkSize))
	}
	chunk := &s.chunks[s.open]
	ref := Ref{Chunk: uint32(s.open), Offset: uint32(len(*chunk))}
	*chunk = append(*chunk, values...)
	return ref
}

// Slice returns the n values stored at ref, without copying them.
func (s *Slab[T]) Slice(ref Ref, n int) []T {
	if n == 0 {
		return nil
	}
	return s.chunks[ref.Chunk][ref.Offset:][:n:n]
}

// Fork returns a slab with the same contents. What is added to it does not touch s.
func (s *Slab[T]) Fork() Slab[T] {
	fork := Slab[T]{chunks: make([][]T, len(s.chunks)), open: s.open}
	for i, chunk := range s.chunks {
		fork.chunks[i] = chunk[:len(chunk):len(chunk)]
	}
	return fork
}
