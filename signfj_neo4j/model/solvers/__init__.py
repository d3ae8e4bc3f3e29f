"""Solve linear systems, with one method to a file. None of them proves a bound."""
