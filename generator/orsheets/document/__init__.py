"""The document tree, and the wording that turns templates into it."""
