package check

func addCounting(table) {}
