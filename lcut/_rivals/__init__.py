"""Earlier and later algorithms than the paper's, kept for comparison."""
