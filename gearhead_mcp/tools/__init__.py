"""The tools: typed arguments in, a call to `sizing`, a presented result out."""
