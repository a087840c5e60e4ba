"""Other ways to run a function. Each file's last function wraps one; core/oracle/variants.h puts them to use."""
