//go:build !unix

package profiler

import (
	"net"
	"strconv"
)

// dial connects to a port of this machine.
func dial(port int) (connection, error) {
	return net.DialTimeout("tcp4", "127.0.0.1:"+strconv.Itoa(port), patience)
}
