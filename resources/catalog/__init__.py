"""The shipped counterparts, one folder for each library that they are built from."""
