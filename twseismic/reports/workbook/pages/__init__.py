"""The worksheets: where each cell stands, and how it looks."""
