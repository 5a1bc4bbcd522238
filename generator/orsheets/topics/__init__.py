"""The families of exercises, one package each."""
