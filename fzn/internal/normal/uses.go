package normal

// Uses lists for each variable the needed constraints that mention it, as they were when it was made.
type Uses struct {
	starts      []int32 // by Var, and one more
	constraints []int32
}

// Uses takes a sweep over the model.
func (m *Model) Uses() Uses {
	u := Uses{starts: make([]int32, m.NumVars()+2)}
	latest := make([]int32, m.NumVars()) // by Var: a stamp of the last constraint to mention it
	for i, c := range m.Needed() {
		for v := range m.Vars(c) {
			if latest[v] != i+1 {
				latest[v] = i + 1
				u.starts[v+2]++
			}
		}
	}
	for v := 2; v < len(u.starts); v++ {
		u.starts[v] += u.starts[v-1]
	}
	u.constraints = make([]int32, u.starts[len(u.starts)-1])
	for i, c := range m.Needed() {
		for v := range m.Vars(c) {
			if latest[v] != ^i {
				latest[v], u.constraints[u.starts[v+1]] = ^i, i
				u.starts[v+1]++
			}
		}
	}
	u.starts = u.starts[:len(u.starts)-1]
	return u
}

// Of returns the constraints of v in order, each once.
func (u Uses) Of(v Var) []int32 {
	if int(v)+1 >= len(u.starts) {
		return nil
	}
	return u.constraints[u.starts[v]:u.starts[v+1]]
}
