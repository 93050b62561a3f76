"""Fitting distributions to annual maxima. `methods.fit` is the way in."""
