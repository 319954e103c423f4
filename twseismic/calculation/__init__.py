"""`calc`: one result with its steps, storeys and checks, as text, as typeset mathematics and as JSON."""
