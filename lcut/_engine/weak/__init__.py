"""Every vertex and edge whose loss splits a component, and how much it cuts off."""
