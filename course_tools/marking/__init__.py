"""Marking a class.

batch         every submission of an assignment, in parallel, into the gradebook
mark          one notebook: `submission` finds it, `rebuild` repairs it, `run` runs it
hosts         the processes that run student code, inside `sandbox` where there is one
worker/       what those processes execute. It never imports the key, nor this package's rest.
lateness      extensions and penalties; `review` has what else needs the instructor's eye
"""
