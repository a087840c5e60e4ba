"""The part of DLLens that lives beside a library under test: it builds arguments, calls, and returns outcomes.

It needs only NumPy and its library, on Python 3.9 or later. `core/runner/protocol.h` describes the messages.
"""
