"""From a pushover curve to the ground acceleration that the building withstands."""
