"""`site`, `editions`, `diff` and `verify`: what the editions say, without a building."""
