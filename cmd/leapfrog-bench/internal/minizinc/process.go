package minizinc

import (
	"context"
	"os/exec"
	"strings"
	"time"
)

// grace is how long a process gets to stop by itself at the limit, and again once it is told to stop.
const grace = time.Second

// command makes a process that is asked to stop when ctx ends, and killed if it does not.
func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.WaitDelay = grace
	stopAsGroup(cmd)
	return cmd
}

// A tail keeps the end of what is written to it.
type tail struct{ text []byte }

func (t *tail) Write(p []byte) (int, error) {
	const keep = 4096
	t.text = append(t.text, p...)
	t.text = t.text[max(0, len(t.text)-keep):]
	return len(p), nil
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	return text[strings.LastIndexByte(text, '\n')+1:]
}

// oneLine joins the lines of a message and cuts it to a length fit for a table.
func oneLine(text string) string {
	const most = 300
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return string(runes)
}
