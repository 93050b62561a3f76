"""Plain words for the Python errors that beginners meet most."""

import re

from .plain import Raised

GLOSSES = {
    r"NameError": "A name is misspelt, or the cell that defines it has not been run.",
    r"TypeError.*(\^|bitwise_xor|rxor|'xor')": "In Python a power is `**`, not `^`.",
    r"TypeError.*(int|float|float64|ndarray|Series)' object is not callable": (
        "A `*` may be missing before a bracket, or a variable has taken a function's name."
    ),
    r"TypeError.*NoneType": "A function that it calls may have no `return` yet.",
    r"TypeError.*ellipsis": "It uses an earlier answer that is still `...`.",
    r"TypeError.*(positional argument|keyword argument)": (
        "Keep the `def` line as it was given, and check the arguments of each call inside."
    ),
    r"TypeError.*(scalar|converted to Python|convert the series)": (
        "The `math` module takes one number at a time. Use NumPy's functions on arrays."
    ),
    r"ValueError.*truth value": "`if` and `and` cannot test a whole array. Compare it, then sum.",
    r"KeyError: -?\d": "Square brackets on a Series look up a label. For a position, use `.iloc`.",
    r"AttributeError.*ndarray": "It is given a NumPy array, which lacks a Series' methods.",
    r"IndexError": "Positions run from 0 to n − 1.",
}


def gloss(error: Raised) -> str:
    text = f"{error.error}: {error.message}"
    return next((words for pattern, words in GLOSSES.items() if re.match(pattern, text)), "")
