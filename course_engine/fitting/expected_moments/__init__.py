"""Bulletin 17C: Log-Pearson III by expected moments (England and others, 2018)."""
