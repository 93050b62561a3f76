"""How an answer is judged.

`collect` reduces what is in the notebook to plain values, and `judge` compares plain values with
a key. The second half never touches the notebook, so a marker can run it in another process.
"""
