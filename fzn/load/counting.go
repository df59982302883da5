package load

func addCounting(table) {}
