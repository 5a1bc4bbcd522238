"""Probability."""

TITLE = "Probability"
ORDER = ("events", "discrete", "continuous", "covariance")
