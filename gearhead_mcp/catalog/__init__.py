"""The sourced product catalogue: typed rows, packs, look-up and ordering codes."""
