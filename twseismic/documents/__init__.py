"""The blocks that a view is made of, and their writers: the terminal, HTML, Markdown and Word."""
