"""What every feature works with: an edition, a building, and the result of one under the other."""
