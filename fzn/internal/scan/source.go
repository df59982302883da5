package scan

import (
	"bufio"
	"bytes"
	"context"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode returns the text of r without a byte-order mark, and as UTF-8 if it
// was UTF-16 or UTF-32. Other bytes pass unchanged.
func decode(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(4)
	if err != nil && err != io.EOF {
		return nil, err
	}
	if wide := wideEncoding(head); wide != nil {
		return wide.NewDecoder().Reader(buffered), nil
	}
	if mark := "\ufeff"; bytes.HasPrefix(head, []byte(mark)) {
		_, err = buffered.Discard(len(mark))
		return buffered, err
	}
	return buffered, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by the byte-order mark or, since
// FlatZinc starts with an ASCII character, by the zero bytes of that.
func wideEncoding(head []byte) encoding.Encoding {
	switch {
	case len(head) < 4:
		return nil
	case head[0] != 0 && head[2] == 0 && head[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head[0] == 0 && head[1] == 0 && head[3] != 0:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case head[0] == 0xFF && head[1] == 0xFE, head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case head[0] == 0xFE && head[1] == 0xFF, head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return nil
	}
}

// An interruptible reader gives up when its context ends, even while a pipe
// keeps it waiting. The abandoned read may still fill its buffer, so the caller
// must not use that again.
type interruptible struct {
	ctx context.Context
	r   io.Reader
}

func (in interruptible) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	type result struct {
		n   int
		err error
	}
	done := make(chan result, 1)
	go func() {
		n, err := in.r.Read(p)
		done <- result{n, err}
	}()
	select {
	case read := <-done:
		return read.n, read.err
	case <-in.ctx.Done():
		return 0, in.ctx.Err()
	}
}
