"""`spectrum`: response spectra, with their tables, files and plots."""
