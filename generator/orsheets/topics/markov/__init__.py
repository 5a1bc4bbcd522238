"""Markov decision processes."""

TITLE = "Markov decision processes"
ORDER = ("rewards", "finite-horizon", "value-iteration", "policy-iteration", "replacement", "stopping")
