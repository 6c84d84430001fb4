"""Maximal k-vertex-connected subgraphs, and the two hierarchies."""
