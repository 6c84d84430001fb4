"""The public functions: they check arguments, choose a method, and label its result."""
