"""One module per format. Writers know the document tree and no topic."""
