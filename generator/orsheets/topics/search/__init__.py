"""Metaheuristics."""

TITLE = "Metaheuristics"
ORDER = ("local", "annealing", "tabu", "genetic")
