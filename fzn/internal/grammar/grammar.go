// Package grammar is the participle grammar of FlatZinc items.
//
// It sees an item as a shape: the kinds of its tokens, with each expression
// already folded into one token. So
//
//	var 1..9: x :: output_var = y;
//
// arrives as
//
//	var Value : Name Annotations = Name ;
//
// and the tree that comes back holds slots, which number those tokens. The tree
// depends on the shape alone, and a million items have only a dozen shapes, so
// each shape is parsed once.
package grammar

// A Slot numbers the tokens of an item from 1. Zero marks a part that was left out.
type Slot int

// An Item is one of the four kinds of item.
type Item struct {
	Predicate   *Predicate   `parser:"(  'predicate' @@"`
	Constraint  *Constraint  `parser:" | 'constraint' @@"`
	Solve       *Solve       `parser:" | 'solve' @@"`
	Declaration *Declaration `parser:" | @@ ) ';'"`
}

// A Declaration declares a parameter, a variable or an array of either.
type Declaration struct {
	IndexSet Slot `parser:"( 'array' @List 'of' )?"`
	Type     Type `parser:"@@ ':'"`
	Name     Slot `parser:"@Name Annotations?"`
	Value    Slot `parser:"( '=' @( Name | Value | List ) )?"`
}

// A Type is the type of a scalar, or of an array's elements.
type Type struct {
	Var    bool `parser:"@'var'?"`
	Bool   bool `parser:"(  @'bool'"`
	Float  bool `parser:" | @'float'"`
	Set    bool `parser:" | ( @'set' 'of' )?"`
	Domain Slot `parser:"   ( 'int' | @Value ) )"`
}

// A Constraint calls a predicate.
type Constraint struct {
	Call Slot `parser:"@Call Annotations?"`
}

// Solve is the solve item.
type Solve struct {
	Satisfy   bool `parser:"Annotations? ( @'satisfy'"`
	Maximize  bool `parser:" | ( 'minimize' | @'maximize' )"`
	Objective Slot `parser:"   @( Name | Value ) )"`
}

// A Predicate declares a predicate that the solver provides. Its brackets hold
// types, not expressions, so they arrive unfolded.
type Predicate struct {
	Name       Slot        `parser:"@Name"`
	Parameters []Parameter `parser:"'(' ( @@ ( ',' @@ )* )? ')' Annotations?"`
}

// A Parameter is a parameter of a predicate. A type that is a name, such as ann, is left nil.
type Parameter struct {
	Array bool  `parser:"( @'array' '[' ( 'int' | Value ) ( ',' ( 'int' | Value ) )* ']' 'of' )?"`
	Type  *Type `parser:"( Name | @@ ) ':'"`
	Name  Slot  `parser:"@Name Annotations?"`
}
