"""One file for each library. The comments above a file's first import tell the core what the library is."""
