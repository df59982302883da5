package run_test

import (
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// listen starts a viewer on a free local port, which serves one connection.
func listen(t *testing.T, serve func(net.Conn)) (net.Listener, run.Profiler) {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp4", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		if connection, err := listener.Accept(); err == nil {
			serve(connection)
			_ = connection.Close()
		}
	}()
	return listener, run.Profiler{Execution: 7, Port: listener.Addr().(*net.TCPAddr).Port}
}

// A shownNode is a node as the viewer has it.
type shownNode struct {
	status              string
	label, nogood, info string
	children            []*shownNode
}

func (n *shownNode) String() string {
	if n.status == "branch" {
		return strings.TrimSpace(fmt.Sprintf("%s (%v, %v)", n.label, n.children[0], n.children[1]))
	}
	return strings.TrimSpace(n.label + " " + n.status)
}

type shownTree struct {
	start        string
	roots, nodes []*shownNode
}

func (s shownTree) count(accept func(*shownNode) bool) (n int) {
	for _, node := range s.nodes {
		if accept(node) {
			n++
		}
	}
	return n
}

// readTree decodes a whole execution, and holds it to what the IDE takes for granted: a parent comes
// before its children, and has a place for each. Here every place must be filled too.
func readTree(t *testing.T, stream []byte) (tree shownTree) {
	t.Helper()
	byID, vacant, restarts, done := map[[3]int32]*shownNode{}, 0, 0, false
	for len(stream) > 0 && !done {
		size := 4 + int(binary.LittleEndian.Uint32(stream))
		kind, body := stream[4], stream[5:size]
		switch stream = stream[size:]; kind {
		case 0:
			var head struct {
				ID, Parent      [3]int32
				Place, Children int32
				Status          uint8
			}
			length, err := binary.Decode(body, binary.BigEndian, &head)
			if err != nil || byID[head.ID] != nil {
				t.Fatalf("node %v is malformed or repeated: %v", head, err)
			}
			fields := readFields(body[length:])
			n := &shownNode{[]string{"solved", "failed", "branch", "skipped"}[head.Status], fields[0], fields[1], fields[2], make([]*shownNode, head.Children)}
			byID[head.ID], tree.nodes, vacant = n, append(tree.nodes, n), vacant+len(n.children)
			switch parent := byID[head.Parent]; {
			case head.Parent[0] == -1:
				tree.roots = append(tree.roots, n)
			case parent == nil || int(head.Place) >= len(parent.children) || parent.children[head.Place] != nil:
				t.Fatalf("node %v has no place", head)
			default:
				parent.children[head.Place], vacant = n, vacant-1
			}
		case 1:
			done = true
		case 2:
			tree.start = readFields(body)[2]
		case 3:
			restarts++
		}
	}
	if !done || len(stream) > 0 || vacant != 0 || len(tree.roots) != restarts+1 {
		t.Fatalf("done is %v with %d bytes left, %d places are vacant, and %d roots have %d restarts", done, len(stream), vacant, len(tree.roots), restarts)
	}
	return tree
}

func readFields(body []byte) (fields [3]string) {
	for len(body) > 0 {
		end := 5 + binary.BigEndian.Uint32(body[1:])
		fields[body[0]], body = string(body[5:end]), body[end:]
	}
	return fields
}

// profile solves a model with a viewer, which must not change the output.
func profile(t *testing.T, model string, options run.Options) (stdout string, tree shownTree) {
	t.Helper()
	plain, _, _ := solveText(t, model, options)
	received := make(chan []byte, 1)
	_, options.Profiler = listen(t, func(connection net.Conn) {
		stream, _ := io.ReadAll(connection)
		received <- stream
	})
	stdout, stderr, err := solveText(t, model, options)
	if stdout != plain && options.Threads < 2 || stderr != "" || err != nil {
		t.Fatalf("with a viewer: %s\nwithout: %s\n%s %v", stdout, plain, stderr, err)
	}
	return stdout, readTree(t, <-received)
}

func TestProfilerShowsDecisionsInTheModelsNames(t *testing.T) {
	// up and off are views, of X_INTRODUCED_0_ and of a Boolean that comes before. They cannot both be at their first choice.
	const model = `
var 0..4: X_INTRODUCED_0_; var 6..10: up :: output_var; var bool: X_INTRODUCED_1_; var bool: off :: output_var;
constraint int_lin_eq([1, 1], [X_INTRODUCED_0_, up], 10); constraint bool_not(X_INTRODUCED_1_, off);
solve :: seq_search([int_search([up], input_order, indomain_split, complete), bool_search([off], input_order, indomain_min, complete)]) satisfy;`
	_, tree := profile(t, model, run.Options{NoPresolve: true})
	const want = "(up <= 8 (up <= 7 (up <= 6 (not off solved, skipped), skipped), skipped), skipped)"
	if got := tree.roots[0].String(); got != want || len(tree.roots) != 1 {
		t.Errorf("got %s, want %s", got, want)
	}
	if want := `{"execution_id":7,"has_restarts":true,"name":"Leapfrog: model.fzn"}`; tree.start != want {
		t.Errorf("the execution starts with %s, want %s", tree.start, want)
	}
}

// pigeons returns a model that takes many conflicts to refute.
func pigeons(n int, annotation string) string {
	var declarations, constraints string
	var names []string
	for i := range n {
		declarations, names = declarations+fmt.Sprintf("var 1..%d: p%d;\n", n-1, i), append(names, fmt.Sprint("p", i))
		for j := range i {
			constraints += fmt.Sprintf("constraint int_ne(p%d, p%d);\n", i, j)
		}
	}
	return fmt.Sprintf("%s%ssolve :: int_search([%s], input_order, indomain_min, complete) %s satisfy;", declarations, constraints, strings.Join(names, ", "), annotation)
}

var plainSearch = run.Options{NoPresolve: true, Relaxation: run.RelaxationOff}

func TestProfilerShowsNogoodsAndRestarts(t *testing.T) {
	_, tree := profile(t, pigeons(3, ""), plainSearch)
	if got, want := tree.roots[0].String(), "(p0 = 1 failed, p0 = 2 failed)"; got != want || tree.nodes[1].nogood != "p0 = 2" {
		t.Errorf("got %s with the nogood %q, want %s", got, tree.nodes[1].nogood, want)
	}
	_, tree = profile(t, pigeons(6, ":: restart_constant(5)"), plainSearch)
	if long := tree.count(func(n *shownNode) bool { return strings.Contains(n.nogood, ` \/ p`) }); long == 0 || len(tree.roots) < 2 {
		t.Errorf("%d nogoods of several literals, and %d roots", long, len(tree.roots))
	}
}

func TestProfilerShowsJumps(t *testing.T) {
	text, err := os.ReadFile(flatten(t, "../../share/examples/photo/model.mzn", "../../share/examples/photo/example2.dzn"))
	if err != nil {
		t.Fatal(err)
	}
	for _, options := range []run.Options{{Dominance: dominance.Jump}, {}, {FreeSearch: true}, {Dominance: dominance.Break}, {Threads: 2}} {
		options.Intermediate = true
		stdout, tree := profile(t, string(text), options)
		solutions := tree.count(func(n *shownNode) bool { return n.status == "solved" && strings.Contains(n.info, "objective") })
		if printed := strings.Count(stdout, "----------"); solutions != printed && options.Threads < 2 {
			t.Errorf("%+v: %d solutions are shown, and %d printed", options, solutions, printed)
		}
		if options.Dominance == dominance.Jump && !slices.ContainsFunc(tree.nodes, func(n *shownNode) bool {
			return strings.HasPrefix(n.label, "jump: reverse_vars([x[") && n.children[0].status != "skipped"
		}) {
			t.Errorf("no jump is labelled with its move: %v", tree.roots)
		}
	}
}

// A heldWriter takes nothing until it is released.
type heldWriter struct {
	released chan struct{}
	text     strings.Builder
}

func (w *heldWriter) Write(text []byte) (int, error) {
	<-w.released
	return w.text.Write(text)
}

func TestSolvingGoesOnWithoutTheProfiler(t *testing.T) {
	for _, viewer := range []string{"is not there", "closes"} {
		stdout, stderr := &heldWriter{released: make(chan struct{})}, &strings.Builder{}
		listener, profiler := listen(t, func(connection net.Conn) {
			_ = connection.Close()
			close(stdout.released)
		})
		if viewer == "is not there" {
			_ = listener.Close()
			close(stdout.released)
		}
		options := run.Options{Input: strings.NewReader("var 1..999: x :: output_var; solve satisfy;"), AllSolutions: true, Profiler: profiler}
		err := run.Solve(t.Context(), "model.fzn", options, stdout, stderr)
		solutions := strings.Count(stdout.text.String(), "----------")
		if solutions != 999 || strings.Count(stderr.String(), "Warning: solving on without the search profiler") != 1 || err != nil {
			t.Errorf("a viewer that %s: %d solutions\n%s %v", viewer, solutions, stderr, err)
		}
	}
}
