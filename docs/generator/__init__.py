"""The legal reference, generated from the declarations whenever the site is built."""
