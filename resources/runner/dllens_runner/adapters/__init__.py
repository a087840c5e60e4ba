"""One file for each library. Its `DLLENS_MANIFEST` tells the core what the library is; see docs/adapters.md."""
