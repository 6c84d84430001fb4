"""The edge connectivity of all pairs: the cut tree, and the classes at one k."""
