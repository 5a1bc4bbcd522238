"""Independent checks of the working."""
