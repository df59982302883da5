package fzn

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

// numberOrSet reads a number, or a union of ranges and lists in braces. A set
// gathers on the stack as the two ends of each interval in turn.
func (p *parser) numberOrSet() (Expr, error) {
	base := len(p.stack)
	for first := true; first || p.skipWord("union"); first = false {
		if len(p.stack)-base >= 2*maxArrayLength {
			return Expr{}, p.setTooLong()
		}
		if p.in.Kind == scan.LeftBrace {
			if err := p.pushMembers(); err != nil {
				return Expr{}, err
			}
			continue
		}
		lo, err := p.number()
		if err != nil || first && p.in.Kind != scan.DotDot {
			return lo, err
		}
		if err := p.pushRange(lo); err != nil {
			return Expr{}, err
		}
	}
	if len(p.stack)-base > 2*maxArrayLength {
		return Expr{}, p.setTooLong()
	}
	return p.popSet(base), nil
}

func (p *parser) setTooLong() error {
	return p.model.Errorf(p.pos(), "the set has more parts than the limit of %d", maxArrayLength)
}

// skipWord passes the given word if it comes next, and reports whether it did.
func (p *parser) skipWord(word string) bool {
	if p.in.Kind != scan.Name || string(p.in.Text()) != word {
		return false
	}
	p.in.Next()
	return true
}

func (p *parser) number() (e Expr, err error) {
	switch {
	case p.in.Kind == scan.Int:
		e = IntExpr(p.in.Int)
	case p.in.Kind == scan.Float:
		e = numberExpr(KindFloat, math.Float64bits(p.in.Float))
	case p.skipWord("infinity"):
		return numberExpr(KindFloat, math.Float64bits(math.Inf(1))), nil
	default:
		return e, p.unexpected("a number")
	}
	p.in.Next()
	return e, nil
}

// pushRange reads the rest of a range that starts at lo.
func (p *parser) pushRange(lo Expr) error {
	if p.in.Kind != scan.DotDot {
		return p.unexpected(`".."`)
	}
	p.in.Next()
	hi, err := p.number()
	p.stack = append(p.stack, lo, hi)
	return err
}

// pushMembers reads a list in braces, and makes an interval of each member.
func (p *parser) pushMembers() error {
	pos, base := p.pos(), len(p.stack)
	if err := p.push(scan.RightBrace, plain); err != nil {
		return err
	}
	n := len(p.stack) - base
	p.stack = append(p.stack, p.stack[base:]...)
	ends := p.stack[base:]
	for i, e := range ends[n:] {
		if e.Kind() != KindInt && e.Kind() != KindFloat {
			return p.model.Errorf(pos, "a set holds numbers, not %s", p.describe(e))
		}
		ends[2*i], ends[2*i+1] = e, e
	}
	return nil
}

// popSet moves the intervals on the stack from base up into the model.
func (p *parser) popSet(base int) Expr {
	p.ranges = p.ranges[:0]
	for i := base; i < len(p.stack); i += 2 {
		lo, loIsInt := rangeEnd(p.stack[i])
		hi, hiIsInt := rangeEnd(p.stack[i+1])
		if !loIsInt || !hiIsInt {
			return p.pop(KindFloatSet, base)
		}
		if lo <= hi {
			p.ranges = append(p.ranges, Range{lo, hi})
		}
	}
	p.stack = p.stack[:base]
	if p.discard {
		return Expr{}
	}
	return storedExpr(KindSet, &p.model.ranges, merge(p.ranges))
}

// rangeEnd returns a number as the end of an integer range, where infinity is the last 64-bit value.
func rangeEnd(e Expr) (end int64, isInt bool) {
	switch {
	case e.Kind() == KindInt:
		return e.Int(), true
	case e.Float() > 0:
		return math.MaxInt64, math.IsInf(e.Float(), 0)
	default:
		return math.MinInt64, math.IsInf(e.Float(), 0)
	}
}

// merge makes a Set of non-empty ranges in any order, in place.
func merge(ranges []Range) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	set := ranges[:0]
	for _, r := range ranges {
		if last := len(set) - 1; last >= 0 && (r.Lo <= set[last].Hi || r.Lo-1 == set[last].Hi) {
			set[last].Hi = max(set[last].Hi, r.Hi)
		} else {
			set = append(set, r)
		}
	}
	return set
}
