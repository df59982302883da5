package check

func addExtensional(table) {}
