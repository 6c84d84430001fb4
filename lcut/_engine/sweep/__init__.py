"""The sweep for a minimum edge or vertex cut."""
