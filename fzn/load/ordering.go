package load

func addOrdering(table) {}
