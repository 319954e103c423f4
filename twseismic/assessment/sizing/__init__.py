"""The search for the fewest jackets that let a building pass."""
