"""The local web page. Importing this loads Flask."""
