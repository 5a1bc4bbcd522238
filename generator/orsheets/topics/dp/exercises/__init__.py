"""One module per exercise."""
