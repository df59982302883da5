package generate

import "fmt"

// photo makes 3.5 wishes a person, each of one person to stand beside another.
func photo(d *dzn, r *random, size []int) {
	n := size[0]
	pairs := n * (n - 1)
	p := zeros(n, n)
	for _, wish := range r.sample(min(7*n/2, pairs), pairs) {
		a := wish / (n - 1)
		b := (a + 1 + wish%(n-1)) % n
		p[a][b]++
		p[b][a]++
	}
	d.int("n", n)
	d.matrix("p", p)
}

// knapsack makes uncorrelated items, of which a fifth by weight fits.
func knapsack(d *dzn, r *random, size []int) {
	n := size[0]
	weight, total := r.ints(n, 1, n), 0
	for _, w := range weight {
		total += w
	}
	d.int("n", n)
	d.int("capacity", total/5)
	d.array("weight", weight)
	d.array("value", r.ints(n, 1, n))
}

// nurse asks for one to three nurses a shift. There is always a roster: four nurses who take turns
// at a day off keep three on one shift for ever, and there are more than twelve.
func nurse(d *dzn, r *random, size []int) {
	const nurses, shifts = 15, 4
	days := size[0]
	demand := make([][]int, days)
	for day := range demand {
		demand[day] = append([]int{0}, r.ints(shifts-1, 1, 3)...) // nobody has to be off
	}
	d.int("nurses", nurses)
	d.int("days", days)
	d.matrix("demand", demand)
	d.assign("liking", fmt.Sprintf("array3d(1..%d, 1..%d, 1..%d, [%s])",
		nurses, days, shifts, join(r.ints(nurses*days*shifts, 0, 3))))
}

// talent casts each actor in at least two scenes and at most half of them.
func talent(d *dzn, r *random, size []int) {
	const actors = 8
	scenes := size[0]
	plays := zeros(actors, scenes)
	for _, row := range plays {
		for _, scene := range r.sample(r.between(2, scenes/2), scenes) {
			row[scene] = 1
		}
	}
	d.int("actors", actors)
	d.int("scenes", scenes)
	d.matrix("plays", plays)
	d.array("duration", r.ints(scenes, 1, 5))
	d.array("fee", r.ints(actors, 1, 10))
}

// steelMill makes four slab sizes, of which the largest takes any one order.
func steelMill(d *dzn, r *random, size []int) {
	const smallest, largest = 12, 44
	n := size[0]
	sizes := []int{0, largest}
	for _, extra := range r.sample(3, largest-smallest) {
		sizes = append(sizes, smallest+extra)
	}
	d.int("n", n)
	d.assign("sizes", set(sizes))
	d.array("weight", r.ints(n, 2, 30))
	d.array("colour", r.ints(n, 1, 4*n/5))
}

// pcBoard draws as many clashes as components, all of them kept apart by one hidden assignment.
func pcBoard(d *dzn, r *random, size []int) {
	perMachine, machines := size[0], size[1]
	n := perMachine * machines
	utility := make([][]int, n)
	for c := range utility {
		utility[c] = r.ints(machines, 0, 5)
	}
	seat := r.sample(n, n)
	clash := make([][]int, n)
	for drawn := 0; drawn < n; {
		if a, b := r.below(n), r.below(n); seat[a]/perMachine != seat[b]/perMachine {
			clash[a], clash[b] = append(clash[a], b), append(clash[b], a)
			drawn++
		}
	}
	d.int("per_machine", perMachine)
	d.int("machines", machines)
	d.matrix("utility", utility)
	d.indexSets("clash", clash)
}
