"""The walk through the paper's dense case, from the run that the method `peel-partition` makes."""
