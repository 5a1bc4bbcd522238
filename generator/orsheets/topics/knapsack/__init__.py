"""Knapsack problems."""

TITLE = "Knapsack problems"
ORDER = ("greedy", "branch-and-bound")
