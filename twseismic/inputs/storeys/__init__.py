"""The storeys of a building, from a table or a model, and the checks on their names and figures."""
