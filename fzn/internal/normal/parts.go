package normal

// A Lookup is an Element: Result is the cell at Row and Column of a table. An
// array is a table of one row.
type Lookup struct {
	Result, Row, Column Ref
	Rows, Columns       int
	// Of these, row by row, Values is used if all cells were constants in the source, and else Cells.
	Cells  []Ref
	Values []int64
}

// Lookup returns the parts of an Element.
func (m *Model) Lookup(c *Constraint) Lookup {
	args := m.Args(c)
	l := Lookup{Result: args[0], Row: args[1], Column: args[2], Columns: int(c.split), Cells: args[3:], Values: m.Ints(c)}
	if l.Columns > 0 {
		l.Rows = (len(l.Cells) + len(l.Values)) / l.Columns
	}
	return l
}

// SetChoice makes c the Element in which an index, from 0, picks the result among some cells.
func (m *Model) SetChoice(c *Constraint, result, index Ref, cells ...Ref) {
	m.SetArgs(c, Element, append([]Ref{result, {}, index}, cells...))
	c.data, c.split, c.Defines = span{}, int32(len(cells)), result.Var()
}

// Cell returns what is at a row and a column, which exist.
func (l *Lookup) Cell(row, column int64) Ref {
	at := row*int64(l.Columns) + column
	if len(l.Cells) == 0 {
		return Constant(l.Values[at])
	}
	return l.Cells[at]
}

// Tasks are those of a Disjunctive, of which no two that are present overlap, or
// of a Cumulative, where they never demand more than the capacity. No duration or
// demand may be negative, even of a task that is absent, nor the capacity if there is a task.
type Tasks struct {
	Starts, Durations, Present []Ref
	Demands                    []Ref // of a Cumulative
	Capacity                   Ref   // likewise
}

// Tasks returns the parts of a Cumulative or a Disjunctive.
func (m *Model) Tasks(c *Constraint) Tasks {
	args, n := m.Args(c), c.split
	t := Tasks{Starts: args[:n], Durations: args[n : 2*n], Present: args[2*n : 3*n]}
	if c.Kind == Cumulative {
		t.Demands, t.Capacity = args[3*n:4*n], args[4*n]
	}
	return t
}

// Boxes are the rectangles of a Diffn, of which no two overlap.
type Boxes struct{ X, Y, Width, Height []Ref }

// Boxes returns the parts of a Diffn.
func (m *Model) Boxes(c *Constraint) Boxes {
	args, n := m.Args(c), c.Arity()/4
	return Boxes{args[:n], args[n : 2*n], args[2*n : 3*n], args[3*n:]}
}

// An Automaton reads the Args of a Regular, as symbols from 0, and must end in an
// accepting state. States count from 1, and 0 rejects.
type Automaton struct {
	Start     int64
	Symbols   int
	Next      []int64 // at (state-1)*Symbols + symbol
	Accepting []int64 // at state-1: 1 if it accepts, else 0
}

// Automaton returns that of a Regular.
func (m *Model) Automaton(c *Constraint) Automaton {
	ints, states := m.Ints(c), int(c.split)
	next := ints[1+states:]
	return Automaton{Start: ints[0], Accepting: ints[1 : 1+states], Next: next, Symbols: len(next) / states}
}
