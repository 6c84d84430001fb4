"""The compiled parts that `lcut.paper` calls, and the algorithms that the paper cites."""
