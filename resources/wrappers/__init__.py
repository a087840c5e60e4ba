"""Other ways to run a function. Each file's last function wraps one; core/harness/wrappers.h puts them to use."""
