package evaluate

import "github.com/leapfrog-solver/leapfrog/fzn/internal/normal"

// A table finds its operands among its rows by hashing. It returns the entry
// in one column, which it leaves out of the search, or else whether there is no such row.
type table struct {
	operands []operand
	*rowIndex
}

// A rowIndex chains the rows by their hashes.
type rowIndex struct {
	tableKey
	rows  []int64
	heads map[uint64]int32 // a row, plus one
	next  []int32          // likewise
}

type tableKey struct {
	first                *int64
	cells, arity, column int
}

func mix(hash uint64, value int64) uint64 {
	hash = (hash ^ uint64(value)) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

// newTable returns the evaluator of a Table that gives the value of a column, or of none.
func (b *builder) newTable(c *normal.Constraint, column int) *table {
	args, rows := b.Model.Args(c), b.Model.Ints(c)
	for j, r := range args {
		if j != column {
			b.read(r)
		}
	}
	key := tableKey{cells: len(rows), arity: len(args), column: column}
	if len(rows) > 0 {
		key.first = &rows[0]
	}
	if b.indexes[key] == nil {
		index := &rowIndex{tableKey: key, rows: rows, heads: map[uint64]int32{}}
		for at := 0; at < len(rows); at += key.arity {
			var hash uint64
			for j, value := range rows[at : at+key.arity] {
				if j != column {
					hash = mix(hash, value)
				}
			}
			index.next = append(index.next, index.heads[hash])
			index.heads[hash] = int32(len(index.next))
		}
		b.indexes[key] = index
	}
	return &table{operandsOf(args), b.indexes[key]}
}

func (t *table) update(s *State, _ []int32) (int64, bool) {
	s.Work += nodeWork + 4*int64(t.arity)
	var hash uint64
	for j, x := range t.operands {
		if j != t.column {
			hash = mix(hash, x.in(s.cells))
		}
	}
	for at := t.heads[hash]; at != 0; at = t.next[at-1] {
		row, j := t.rows[int(at-1)*t.arity:], 0
		for j < t.arity && (j == t.column || row[j] == t.operands[j].in(s.cells)) {
			j++
		}
		switch {
		case j < t.arity:
		case t.column == none:
			return 0, true
		default:
			return row[t.column], true
		}
	}
	return 0, false
}
