"""Exact solvers that record their steps."""
