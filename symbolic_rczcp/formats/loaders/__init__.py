"""What calls the libraries that load .mat and .xlsx files. It runs in a process of its own."""
