"""Exercises and worked solutions for courses in operational research and optimisation."""
