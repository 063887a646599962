"""From bytes to cells, for every format that holds text."""
