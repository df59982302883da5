package moves

// A change to one start nearly always overloads a resource. So a schedule is moved as a list of its tasks, from
// which each in turn starts as early as it can (serial schedule generation). Justification first pushes all
// tasks to the end, and orders them by that, which never makes a schedule longer and often closes its gaps
// (Valls, Ballestín and Quintanilla, "Justification and RCPSP: a technique that pays", 2005).

import (
	"cmp"
	"math"
	"slices"
)

// serial is one thread's view of a project, as of some version of the state.
type serial struct {
	*project
	estimator // takes the cost to be the end of the last task
	version   int64

	list, places []int32   // the tasks by their starts, and the place of each
	lags         []int64   // by precedence
	loads        [][]usage // by task
	fixed        []usage
	lengths      []int64 // by task: from its start to the end of its last claim
	end          int64

	// The move under way.
	order, unordered []int32
	listed           []bool
	times            []int64 // by task: its start
	profiles         []profile
}

// A usage is a claim in numbers. Its offset counts from the start of its task.
type usage struct {
	resource                       int32
	offset, duration, demand, room int64 // room is what it leaves to others
}

// A direction is 1 where time runs forwards. At -1 it is mirrored, and early means late.
type direction int64

const forwards, backwards direction = 1, -1

// from returns when a usage begins, if its task starts at 0.
func (u *usage) from(d direction) int64 {
	if d == forwards {
		return u.offset
	}
	return -u.offset - u.duration
}

func newSerial(p *project) *serial {
	n := len(p.starts)
	s := &serial{
		project: p, version: -1, places: make([]int32, n), lags: make([]int64, len(p.precedences)), loads: make([][]usage, n),
		lengths: make([]int64, n), listed: make([]bool, n), times: make([]int64, n), profiles: make([]profile, len(p.capacities)),
	}
	for task := range int32(n) {
		s.order = append(s.order, task)
	}
	return s
}

// read takes the durations, the demands and the order from an assignment.
func (s *serial) read(values []int64) {
	s.fixed = s.appendUsages(s.fixed[:0], s.standing, 0, values)
	for task, start := range s.starts {
		s.times[task], s.lengths[task] = start.Value(values), 0
		s.loads[task] = s.appendUsages(s.loads[task][:0], s.claims[task], s.times[task], values)
		for _, u := range s.loads[task] {
			s.lengths[task] = max(s.lengths[task], u.offset+u.duration)
		}
	}
	for i, e := range s.precedences {
		s.lags[i] = s.lag(e, values)
	}
	s.sort(forwards)
	s.list, s.end = append(s.list[:0], s.order...), s.lastEnd()
	for place, task := range s.list {
		s.places[task] = int32(place)
	}
}

func (s *serial) appendUsages(usages []usage, claims []claim, start int64, values []int64) []usage {
	for _, c := range claims {
		if duration, demand := c.duration.Value(values), c.demand.Value(values); duration > 0 && demand > 0 && c.present.Value(values) != 0 {
			usages = append(usages, usage{c.resource, c.start.Value(values) - start, duration, demand, max(0, s.capacities[c.resource].Value(values)-demand)})
		}
	}
	return usages
}

func (s *serial) lastEnd() int64 {
	end := int64(math.MinInt64)
	for task, time := range s.times {
		end = max(end, time+s.lengths[task])
	}
	return end
}

// sort orders the tasks by their starts or, backwards, by their ends. Each comes after those that it waits for.
func (s *serial) sort(d direction) {
	s.unordered, s.order = s.order, s.unordered[:0]
	if d == forwards {
		slices.SortFunc(s.unordered, func(a, b int32) int { return cmp.Compare(s.times[a], s.times[b]) })
	} else {
		slices.SortFunc(s.unordered, func(a, b int32) int { return cmp.Compare(s.times[b]+s.lengths[b], s.times[a]+s.lengths[a]) })
	}
	clear(s.listed)
	for _, task := range s.unordered {
		s.enlist(task, d)
	}
}

func (s *serial) enlist(task int32, d direction) {
	if s.listed[task] {
		return
	}
	s.listed[task] = true
	for _, e := range s.awaited(task, d) {
		s.enlist(s.otherEnd(e, task), d)
	}
	s.order = append(s.order, task)
}

// awaited returns the precedences that hold a task back.
func (s *serial) awaited(task int32, d direction) []int32 {
	if d == forwards {
		return s.entering[task]
	}
	return s.leaving[task]
}

func (s *serial) otherEnd(e, task int32) int32 {
	return s.precedences[e].before + s.precedences[e].after - task
}

// generate gives the tasks their times, in order.
func (s *serial) generate(d direction) {
	end := s.lastEnd()
	for i := range s.profiles {
		s.profiles[i].reset()
	}
	s.occupy(s.fixed, 0, d)
	for _, task := range s.order {
		bounds := s.model.Range(s.starts[task].Var())
		time := bounds.Lo
		if d == backwards {
			time = -min(bounds.Hi, end-s.lengths[task])
		}
		for _, e := range s.awaited(task, d) {
			time = max(time, int64(d)*s.times[s.otherEnd(e, task)]+s.lags[e])
		}
		time = s.fit(task, time, d)
		for _, run := range s.domains[task] { // backwards only the order counts, so holes do not matter
			if d == forwards && time < run.Lo {
				time = s.fit(task, run.Lo, d)
			}
			if d == backwards || time <= run.Hi {
				break
			}
		}
		s.occupy(s.loads[task], time, d)
		s.times[task] = int64(d) * time
	}
}

// fit returns the first time from some time on at which all resources have room for a task.
func (s *serial) fit(task int32, time int64, d direction) int64 {
	usages := s.loads[task]
	for i, agreed := 0, 0; agreed < len(usages); agreed++ {
		u := &usages[i]
		if fits := s.profiles[u.resource].fit(time+u.from(d), u.duration, u.room) - u.from(d); fits > time {
			time, agreed = fits, 0
		}
		if i++; i == len(usages) {
			i = 0
		}
	}
	return time
}

func (s *serial) occupy(usages []usage, time int64, d direction) {
	for i := range usages {
		u := &usages[i]
		s.profiles[u.resource].add(time+u.from(d), time+u.from(d)+u.duration, u.demand)
	}
}

// leeway returns the first and the last place in the list that a task may take.
func (s *serial) leeway(task int32) (first, last int) {
	last = len(s.list) - 1
	for _, e := range s.entering[task] {
		first = max(first, int(s.places[s.otherEnd(e, task)])+1)
	}
	for _, e := range s.leaving[task] {
		last = min(last, int(s.places[s.otherEnd(e, task)])-1)
	}
	return first, last
}

// reschedule gives a task another place in the list.
func (p *proposer) reschedule(task int32, justify bool) {
	if p.serial == nil {
		p.serial = newSerial(p.project)
	}
	s, passes := p.serial, int64(1)
	if s.version != p.state.Version {
		s.read(p.state.Values())
		s.version, passes = p.state.Version, passes+1
	}
	from := int(s.places[task])
	to := from
	if first, last := s.leeway(task); first < last {
		to = first + p.other(from-first, last-first+1)
	}
	s.order = slices.Insert(slices.Delete(append(s.order[:0], s.list...), from, from+1), to, task)
	if s.generate(forwards); justify {
		for _, d := range [...]direction{backwards, forwards} {
			s.sort(d)
			s.generate(d)
			passes += 2
		}
	}
	p.state.Work += passes * claimWork * int64(len(s.list))
	for i := range s.profiles {
		p.state.Work, s.profiles[i].work = p.state.Work+s.profiles[i].work, 0
	}
	if p.affords(&s.estimator, float64(s.lastEnd()-s.end)) {
		for task, start := range s.starts {
			p.put(start, min(s.times[task], s.model.Range(start.Var()).Hi)) // a task that is too late overloads instead
		}
	}
}
