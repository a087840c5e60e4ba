"""Valid calls of an API that are gathered from its library's own code, with one module for each library."""
