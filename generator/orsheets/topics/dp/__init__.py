"""Dynamic programming."""

TITLE = "Dynamic programming"
ORDER = ("route", "allocation", "warehouse", "knapsack", "inventory")
