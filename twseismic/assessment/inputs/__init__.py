"""Reading what a building file gives for its assessment: curves, members, models and answers."""
