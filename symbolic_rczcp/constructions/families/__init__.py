"""One family a module. The catalogue finds every module here by itself."""
