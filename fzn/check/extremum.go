package check

func addExtremum(table) {}
