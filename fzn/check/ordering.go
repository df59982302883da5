package check

func addOrdering(table) {}
