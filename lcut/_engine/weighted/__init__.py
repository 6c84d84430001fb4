"""What weights add to the sweep and the flow: rounding, and contraction."""
