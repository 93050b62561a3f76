"""Plain words for the Python errors that beginners meet most."""

import re

from .plain import Raised

# Each is matched against "Error: message", followed on a new line by the code that raised it.
GLOSSES = {
    r"NameError: name '(true|false|TRUE|FALSE|none)'": (
        "Python spells these `True`, `False` and `None`, with one capital."
    ),
    r"(Syntax|Type|Value).*\n[^#'\"]*(?<![\w.,])\d{1,3},\d{3}\b": (
        "A comma separates two values. Write a large number without one, or with `_`: `25_000`."
    ),
    r".*(rv_frozen|rv_continuous_frozen|_parse_args).*\n.*gamma|.*gamma_gen": (
        "`stats.gamma` is a distribution. The gamma function is `scipy.special.gamma`."
    ),
    r"TypeError.*frozen": (
        "A name from `scipy.stats` makes a distribution, not a number. Call one of its methods, "
        "or, for the gamma function, use `scipy.special.gamma`."
    ),
    r"(NameError|AttributeError).*'ln'": "The natural logarithm is `np.log`.",
    r"NameError: name '(log|log10|exp|sqrt|pi|mean|std)'": "NumPy's names need `np.` before them.",
    r"NameError: name '[a-eA-E]'.*\n\w+ *= *[a-eA-E]\s*$": "Text needs quotes around it.",
    r"IndentationError|TabError": (
        "Lines that belong to a `def`, `if` or `for` start four spaces further in, all alike."
    ),
    r"SyntaxError.*expected ':'": "A line that begins with `def`, `if` or `for` ends in a colon.",
    r"SyntaxError.*(never closed|unmatched|not match|incomplete)": "The brackets do not pair up.",
    r"SyntaxError.*invalid character": "It holds a typeset sign, such as − or ×. Type `-` or `*`.",
    r"SyntaxError.*'return' outside": "`return` must be indented, inside its function.",
    r"SyntaxError": (
        "Python could not read the line. Look for a missing `*`, comma, quote or bracket, or a "
        "unit written after a number."
    ),
    r"UnboundLocalError": "A name is used before the line that sets it, or is set only in an `if`.",
    r"ZeroDivisionError": "Something was divided by zero.",
    r"FileNotFoundError": "No file has that name here. The course's own are found by `data_path`.",
    r".*'(method|function|builtin_function_or_method)'": "A function is used without its `()`.",
    r"TypeError.*('list'|sequence|concatenate list)": (
        "Arithmetic on a list is not done value by value. Make it an array with `np.array`."
    ),
    r"TypeError.*'(\w+\.)?(float|float64)' object cannot be interpreted": (
        "A count or a position must be a whole number: see `int` and `//`."
    ),
    r"ValueError.*(values to unpack|not enough values)": (
        "The names before `=` are not as many as the results after it."
    ),
    r"ValueError.*(broadcast|same first dimension|same size|Length of values|same length)": (
        "Two arrays that must pair up value by value have different lengths."
    ),
    r"AttributeError.*'NoneType'": "Something gave `None`, as `.sort()` and `.append()` do.",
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
    r"KeyError": "There is no column or label of that name. Compare it with the table's own.",
    r"AttributeError": "That object has nothing of this name. Check the spelling, and what it is.",
    r"IndexError": "Positions run from 0 to n − 1.",
}


def gloss(error: Raised, line: str = "") -> str:
    text = f"{error.error}: {error.message}\n{line}"
    return next((words for pattern, words in GLOSSES.items() if re.match(pattern, text)), "")
