"""Flows, cuts and disjoint paths between given vertices."""
