package generate

import "slices"

const (
	resources = 4
	terminals = 3 // tasks that open the project, and tasks that close it
	maxDegree = 3 // predecessors of a task, and successors
)

// rcpsp follows the design of PSPLIB's J120 set (Kolisch and Sprecher). The seed picks one of its 60
// classes: network complexity 1.5, 1.8 or 2.1, resource factor 0.25 to 1, resource strength 0.1 to 0.5.
func rcpsp(d *dzn, r *random, size []int) {
	n := size[0]
	complexityTenths, factorQuarters, strengthTenths := 15+3*r.below(3), r.between(1, 4), r.between(1, 5)

	// Complexity is arcs per node, counting a source, a sink and their arcs, which the model leaves out.
	net := randomNetwork(r, n, (complexityTenths*(n+2)+9)/10-2*terminals)
	duration := r.ints(n, 1, 10)
	need := requirements(r, n, factorQuarters*resources*n/4)

	// Strength 0 just admits the greediest task; strength 1 admits every task at its earliest start.
	start := net.earliestStarts(duration)
	capacity := make([]int, resources)
	for k, row := range need {
		least, most := slices.Max(row), peakUse(start, duration, row)
		capacity[k] = least + (strengthTenths*(most-least)+5)/10
	}
	d.int("n_res", resources)
	d.int("n_tasks", n)
	d.array("rc", capacity)
	d.array("d", duration)
	d.matrix("rr", need)
	d.indexSets("suc", net.successors)
}

// requirements makes that many positive requirements, at least one for each task.
func requirements(r *random, tasks, count int) [][]int {
	need := zeros(resources, tasks)
	for task := range tasks {
		k := r.below(resources)
		need[k][task] = r.between(1, 10)
	}
	for made := tasks; made < count; {
		if k, task := r.below(resources), r.below(tasks); need[k][task] == 0 {
			need[k][task] = r.between(1, 10)
			made++
		}
	}
	return need
}

func peakUse(start, duration, need []int) (peak int) {
	for _, now := range start {
		use := 0
		for task, s := range start {
			if s <= now && now < s+duration[task] {
				use += need[task]
			}
		}
		peak = max(peak, use)
	}
	return peak
}

// A network is a precedence graph whose arcs all lead to a higher task.
type network struct {
	successors [][]int
	inDegree   []int
	reaches    [][]bool // reflexive and transitive
	arcs       int
}

// randomNetwork gives every task but the first few a predecessor, every task but the last few a
// successor, and then adds arcs up to the number asked for, all as far as they fit.
func randomNetwork(r *random, n, arcs int) *network {
	net := &network{successors: make([][]int, n), inDegree: make([]int, n), reaches: make([][]bool, n)}
	for i := range n {
		net.reaches[i] = make([]bool, n)
		net.reaches[i][i] = true
	}
	for j := terminals; j < n; j++ {
		for _, i := range r.sample(j, j) {
			if net.tryArc(i, j) {
				break
			}
		}
	}
	for i := n - terminals - 1; i >= 0; i-- {
		for _, gap := range r.sample(n-1-i, n-1-i) {
			if len(net.successors[i]) > 0 || net.tryArc(i, i+1+gap) {
				break
			}
		}
	}
	for _, pair := range r.sample(n*n, n*n) {
		if net.arcs >= arcs {
			break
		}
		net.tryArc(pair/n, pair%n)
	}
	return net
}

// tryArc adds i -> j unless that breaks a limit or leaves some arc implied by others.
func (net *network) tryArc(i, j int) bool {
	n := len(net.successors)
	if i >= j || i >= n-terminals || j < terminals || net.reaches[i][j] ||
		len(net.successors[i]) == maxDegree || net.inDegree[j] == maxDegree {
		return false
	}
	follows := func(b int) bool { return net.reaches[j][b] }
	for a := range i + 1 {
		if net.reaches[a][i] && slices.ContainsFunc(net.successors[a], follows) {
			return false
		}
	}
	for a := range i + 1 {
		for b := j; b < n && net.reaches[a][i]; b++ {
			net.reaches[a][b] = net.reaches[a][b] || follows(b)
		}
	}
	net.successors[i] = append(net.successors[i], j)
	net.inDegree[j]++
	net.arcs++
	return true
}

func (net *network) earliestStarts(duration []int) []int {
	start := make([]int, len(duration))
	for i, successors := range net.successors {
		for _, j := range successors {
			start[j] = max(start[j], start[i]+duration[i])
		}
	}
	return start
}
