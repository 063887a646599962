"""The second stage: a table as points, a matrix or pairs."""
