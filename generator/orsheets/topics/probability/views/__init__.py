"""The problem and its steps as maths, tables and figures."""
