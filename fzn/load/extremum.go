package load

func addExtremum(table) {}
