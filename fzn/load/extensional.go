package load

func addExtensional(table) {}
