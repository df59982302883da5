//go:build unix

package profiler

import (
	"errors"
	"os"
	"syscall"
)

// dial connects to a port of this machine. Package net would bring cgo into the binary, for the sake of host names.
func dial(port int) (connection, error) {
	socket, err := syscall.Socket(syscall.AF_INET, syscall.SOCK_STREAM, 0)
	if err != nil {
		return nil, err
	}
	syscall.CloseOnExec(socket)
	if err = connect(socket, port); err != nil {
		return nil, errors.Join(err, syscall.Close(socket))
	}
	return os.NewFile(uintptr(socket), "socket"), nil
}

// connect leaves the socket non-blocking, which lets a file have deadlines.
func connect(socket, port int) error {
	timeout := syscall.NsecToTimeval(int64(patience))
	if err := syscall.SetsockoptTimeval(socket, syscall.SOL_SOCKET, syscall.SO_SNDTIMEO, &timeout); err != nil {
		return err
	}
	for {
		switch err := syscall.Connect(socket, &syscall.SockaddrInet4{Addr: [4]byte{127, 0, 0, 1}, Port: port}); {
		case err == nil, errors.Is(err, syscall.EISCONN):
			return syscall.SetNonblock(socket, true)
		case !errors.Is(err, syscall.EINTR):
			return err
		}
	}
}
