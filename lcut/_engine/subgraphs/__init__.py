"""Maximal k-edge-connected subgraphs at one k."""
