"""What the assessment of an existing building reads: curves, members, their bars and their forces."""
