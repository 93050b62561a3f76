"""Fitting distributions to floods. `course_lib.fits` and `course_lib.bulletin` are the way in."""
