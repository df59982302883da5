package check

func addScheduling(table) {}
