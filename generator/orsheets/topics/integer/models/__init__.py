"""Problems, and the types of their working."""
