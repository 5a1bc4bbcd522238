"""Reading linear models: as people type and paste them, and as the files of solvers have them."""
