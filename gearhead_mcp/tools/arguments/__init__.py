"""The arguments of every tool. These modules load at start-up, so they import nothing heavy."""
