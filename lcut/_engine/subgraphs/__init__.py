"""Maximal k-edge-connected subgraphs at one k.

The decomposition in `cohesion` gives the same parts. This one works in a single copy of the graph,
and keeps the paper's time bound by falling back on its method.
"""
