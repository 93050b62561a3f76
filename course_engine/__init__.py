"""The machinery behind course_lib, in three rooms that do not know one another.

checking   answers to plain values to verdicts
fitting    optimisers, likelihoods and intervals
reading    a file to a table of years or dates and flows
"""
