"""Maximal k-edge-connected subgraphs at one k.

The decomposition in `cohesion` gives the same parts. At one k it takes 5 times as long on the
benchmark's nearest neighbours (k = 6), 6 times on a 300 x 300 torus (k = 3, 4), and 0.5 to 1.8
times on eleven other graphs.
"""
