// Package profiler sends a search tree to the viewer in the MiniZinc IDE (CP-Profiler).
package profiler

import (
	"encoding/binary"
	"encoding/json"
	"io"
	"time"
)

// The kinds of message.
const (
	nodeMessage byte = iota
	doneMessage
	startMessage
	restartMessage
)

// The optional fields of a message.
const (
	labelField byte = iota
	nogoodField
	infoField
)

type status byte

const (
	solved status = iota
	failed
	branch
	skipped
)

// none is the number of the parent of a root, and its place there.
const none = -1

const (
	batchBytes, batchTime = 1 << 15, 100 * time.Millisecond // either sends what has been written
	patience              = 5 * time.Second                 // with a viewer that takes nothing
)

// A node is a state of the search, with the step that led there as its label.
type node struct {
	parent, place       int32
	status              status
	label, nogood, info string
}

type connection interface {
	io.WriteCloser
	SetWriteDeadline(time.Time) error
}

// A wire writes messages. Its first failure goes to lost, and closes it.
type wire struct {
	connection connection // nil once closed
	lost       func(error)
	buffer     []byte
	sent       time.Time
	nodes      int32
	restarts   int32
}

func (w *wire) start(execution int, name string) {
	info, _ := json.Marshal(map[string]any{"name": name, "execution_id": execution, "has_restarts": true}) //nolint:errcheck // these always marshal
	w.end(w.begin(startMessage), "", "", string(info))
	w.flush()
}

// node sends one, and returns its number.
func (w *wire) node(n node) int32 {
	parentRestart, children := w.restarts, int32(0)
	if n.parent == none {
		parentRestart = none
	}
	if n.status == branch {
		children = 2
	}
	at := w.begin(nodeMessage)
	for _, number := range [...]int32{w.nodes, w.restarts, none, n.parent, parentRestart, none, n.place, children} {
		w.buffer = binary.BigEndian.AppendUint32(w.buffer, uint32(number))
	}
	w.buffer = append(w.buffer, byte(n.status))
	w.end(at, n.label, n.nogood, n.info)
	if len(w.buffer) >= batchBytes || n.status == solved || time.Since(w.sent) > batchTime {
		w.flush()
	}
	w.nodes++
	return w.nodes - 1
}

func (w *wire) restart() {
	w.restarts++
	w.end(w.begin(restartMessage), "", "", "")
}

func (w *wire) done() {
	w.end(w.begin(doneMessage), "", "", "")
	w.flush()
	w.close()
}

// begin returns where a new message starts.
func (w *wire) begin(kind byte) int {
	w.buffer = append(w.buffer, 0, 0, 0, 0, kind)
	return len(w.buffer) - 5
}

// end adds the optional fields. The size before a message is little-endian, as the IDE reads it, although its manual says otherwise.
func (w *wire) end(start int, label, nogood, info string) {
	for field, text := range [...]string{labelField: label, nogoodField: nogood, infoField: info} {
		if text != "" {
			w.buffer = append(binary.BigEndian.AppendUint32(append(w.buffer, byte(field)), uint32(len(text))), text...)
		}
	}
	binary.LittleEndian.PutUint32(w.buffer[start:], uint32(len(w.buffer)-start-4))
}

func (w *wire) flush() {
	batch := w.buffer
	if w.buffer, w.sent = w.buffer[:0], time.Now(); w.connection == nil {
		return
	}
	err := w.connection.SetWriteDeadline(w.sent.Add(patience))
	if err == nil {
		_, err = w.connection.Write(batch)
	}
	if err != nil {
		w.close()
		w.lost(err)
	}
}

func (w *wire) close() {
	if w.connection != nil {
		w.connection.Close() //nolint:errcheck,gosec // nothing is left to send
		w.connection = nil
	}
}
