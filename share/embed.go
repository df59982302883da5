// Package share embeds the files that leapfrog-bench needs when it runs outside a checkout.
package share

import "embed"

//go:embed examples/*/model.mzn
var examples embed.FS

//go:embed portable/dominance.mzn
var portableLibrary string

// ExampleModel returns the model of one of the examples, such as "photo".
func ExampleModel(name string) ([]byte, error) {
	return examples.ReadFile("examples/" + name + "/model.mzn")
}

// PortableLibrary returns the dominance.mzn that gives any solver static dominance breaking.
func PortableLibrary() string { return portableLibrary }
