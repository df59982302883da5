package flags

import (
	"slices"
	"strings"
	"testing"
)

func TestSplit(t *testing.T) {
	table := Table{
		{Name: "a", Type: Switch},
		{Name: "t", Aliases: []string{"time-limit"}, Type: Int},
	}
	for _, test := range []struct{ args, options, operands string }{
		{"-a -t 5 m.fzn", "-a -t 5", "m.fzn"},
		{"m.fzn -t -5 -a", "-t -5 -a", "m.fzn"},
		{"--time-limit 5 m.fzn n.fzn", "-t 5", "m.fzn n.fzn"},
		{"--time-limit=5 m.fzn", "-t=5", "m.fzn"},
		{"-t 5 -time-limit --time-limit --a", "-t 5 -t --time-limit -a", ""},
		{"-a -- -t 5", "-a", "-t 5"},
		{"m.fzn -t", "-t", "m.fzn"},
		{"--unknown -", "--unknown", "-"},
	} {
		options, operands := table.Split(strings.Fields(test.args))
		if !slices.Equal(options, strings.Fields(test.options)) || !slices.Equal(operands, strings.Fields(test.operands)) {
			t.Errorf("Split(%s) = %q, %q; want %q, %q", test.args, options, operands, test.options, test.operands)
		}
	}
}
