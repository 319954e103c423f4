"""NCREE's eleven checks of a detailed evaluation."""
