package load

func addScheduling(table) {}
