"""Engineers' files as they come: ETABS tables and models, and TEASPA's input and output."""
