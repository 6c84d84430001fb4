"""lcut's own exact methods."""
