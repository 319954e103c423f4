"""Results as people and programs read them. No view computes a provision."""
