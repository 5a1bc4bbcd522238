"""The exercise contract, random streams, the draw loop, exact numbers and errors."""
