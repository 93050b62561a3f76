"""Small changes to a cell's code, each of which would undo one kind of slip. Likeliest first."""

import ast
import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from .verdict import Cause

# Functions that are taken for one another, and what tells them apart.
CONFUSED = {
    "log log10": "`log` is the natural logarithm, and `log10` is to base 10.",
    "cdf sf": "`cdf` is the chance of staying below a value, and `sf` of exceeding it.",
    "ppf isf": "`ppf` takes the chance of staying below a value, and `isf` of exceeding it.",
    "pdf logpdf cdf ppf": "`pdf` gives a density, `cdf` a probability and `ppf` a value.",
    "std var": "The variance is the square of the standard deviation.",
    "max min idxmax argmax idxmin": "`max` and `min` give a value, and `idxmax` its label.",
    "sum mean median max count prod cumsum": "It sums up the values in another way.",
    "quantile percentile": "`quantile` takes a fraction, and `percentile` a number up to 100.",
    "gumbel_r gumbel_l norm": "It is another distribution than the question's.",
    "loc iloc": "`loc` looks up a label, and `iloc` a position.",
    "floor ceil round": "It rounds the other way.",
    "slope intercept": "It is the line's other coefficient.",
    "pvalue statistic": "A test gives both a statistic and a p-value.",
    "return_level return_period": "One gives a flow, and the other a number of years.",
}
DIVISOR = "divides by n where n − 1 is needed, or the other way round. See `ddof`."
SETTINGS = {
    "std var cov": {"ddof=1": DIVISOR, "ddof=0": DIVISOR},
    "skew kurtosis": {"bias=False": "lacks the correction for a small sample. See `bias`."},
    "rank sort_values": {"ascending=False": "counts from the smallest value, not the largest."},
    "histogram": {"density=True": "gives counts, not densities."},
    "mean std max sum percentile quantile sort": dict.fromkeys(
        ("axis=0", "axis=1"), "works on the whole table, or along its other `axis`."
    ),
    "read_csv to_datetime": {"dayfirst=True": "reads the day as the month. See `dayfirst`."},
}
SIGNS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.BitXor: "^",
    ast.FloorDiv: "//", ast.Gt: ">", ast.GtE: ">=", ast.Lt: "<", ast.LtE: "<=",
}  # fmt: skip
MEANT = {
    "+": "- *", "-": "+ /", "*": "/ ** +", "/": "* -", "**": "*", "^": "**", "//": "/",
    ">": ">= <", ">=": "> <=", "<": "<= >", "<=": "< >=",
}  # fmt: skip
# Steps that get left out. `_np` is NumPy, whatever the notebook calls it.
STEPS = {
    "-({})": ("wrong_sign", "has the wrong sign."),
    "1 - ({})": ("complement", "is used where one minus it belongs."),
    "1 / ({})": ("reciprocal", "is used where one over it belongs."),
    "({}) + 1": ("off_by_one", "is off by one."),
    "({}) - 1": ("off_by_one", "is off by one."),
    "_np.sqrt({})": ("step_missing", "lacks a square root."),
    "({}) ** 2": ("step_missing", "should be squared."),
    "_np.log({})": ("step_missing", "is used where its logarithm belongs."),
    "_np.log10({})": ("step_missing", "is used where its logarithm belongs."),
    "_np.exp({})": ("step_missing", "has not been turned back from a logarithm."),
    "10.0 ** ({})": ("step_missing", "has not been turned back from a logarithm."),
    "_np.sort({})": ("wrong_order", "is not in the order that the formula needs."),
    "_np.sort({})[::-1]": ("wrong_order", "is not in the order that the formula needs."),
    "abs({})": ("step_missing", "keeps its sign, where only its size counts."),
    "({}) * 2": ("step_missing", "is out by a factor of two."),
    "({}) / 2": ("step_missing", "is out by a factor of two."),
    "({}) / 100": ("percentage", "is a percentage where a fraction belongs."),
    "({}).dropna()": ("step_missing", "still holds missing values."),
}


class Edit(NamedTuple):
    """Each of `nodes` is replaced by `text`."""

    nodes: Sequence[ast.expr]
    text: str
    cause: Cause

    def applied_to(self, source: str) -> str:
        lines = source.encode().splitlines(keepends=True)
        starts, code = [0, 0, *itertools.accumulate(map(len, lines))], source.encode()
        for node in sorted(self.nodes, key=lambda n: (n.lineno, n.col_offset), reverse=True):
            end = starts[node.end_lineno or 0] + (node.end_col_offset or 0)
            code = (
                code[: starts[node.lineno] + node.col_offset]
                + f"({self.text})".encode()
                + code[end:]
            )
        return code.decode()


def quoted(node: ast.AST) -> str:
    text = ast.unparse(node)
    return f"`{text}`" if len(text) < 70 else f"`{text[:32]} … {text[-32:]}`"


def edit(node: ast.expr, text: str, cause: str, words: str) -> Edit:
    return Edit([node], text, Cause(cause, words))


def edits(
    tree: ast.Module, names: Sequence[str], constants: Sequence[str], leftovers: Mapping[str, str]
) -> Iterator[Edit]:
    """`names` and `constants` are what the code might have meant to use."""
    in_text = {n for one in ast.walk(tree) if isinstance(one, ast.JoinedStr) for n in ast.walk(one)}
    shown = {
        node
        for one in ast.walk(tree)
        if isinstance(one, ast.Expr) and not ast.unparse(one).count(".append(")
        for node in ast.walk(one)
    }
    nodes = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.expr) and node not in in_text and node not in shown
        if not isinstance(getattr(node, "ctx", None), ast.Store | ast.Del)
        if getattr(node, "value", None) is not ...
    ]
    variables = [n for n in nodes if isinstance(n, ast.Name) and n.id in [*names, *leftovers]]
    left_over = [node for node in variables if node.id in leftovers and node.id not in names]
    literals = [node for node in nodes if isinstance(node, ast.Constant)]
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    sums = [n for n in nodes if isinstance(n, ast.BinOp) and isinstance(n.op, ast.Add | ast.Sub)]
    quantities = [
        n for n in nodes if isinstance(n, ast.BinOp | ast.Call | ast.Subscript)
    ] + variables

    yield from replacements(left_over, [*names, *constants], leftovers)
    # First, because another change could mend a needless term too, by making it zero.
    for one in sums:
        yield from without_a_step(one)
    for node in nodes:
        yield from other_functions(node)
        yield from other_brackets(node)
    for call in calls:
        yield from other_arguments(call)
    for node in nodes:
        yield from other_operators(node)
    yield from replacements(literals, [*constants, *names], {})
    for literal, name in itertools.product(literals, names):
        if isinstance(literal.value, int) and literal.value > 2:
            words = f"{quoted(literal)} is not the number of values. Count them with `len`."
            yield edit(literal, f"len({name})", "wrong_value", words)
    yield from replacements([node for node in variables if node not in left_over], names, {})
    for node in nodes:
        yield from () if node in sums else without_a_step(node)
    for (step, (cause, words)), node in itertools.product(STEPS.items(), quantities):
        yield edit(node, step.format(ast.unparse(node)), cause, f"{quoted(node)} {words}")
    for node, sign, name in itertools.product(quantities, "/*+-", names):
        words = f"{quoted(node)} lacks a {'factor or divisor' if sign in '*/' else 'term'}"
        text = f"({ast.unparse(node)}) {sign} {name}"
        yield edit(node, text, "step_missing", f"{words}: the formula also has `{name}` there.")


def replacements(
    nodes: Sequence[ast.expr], others: Sequence[str], origins: Mapping[str, str]
) -> Iterator[Edit]:
    """One name or number for another: everywhere, then in each place. The other is not told."""
    for text in dict.fromkeys(map(ast.unparse, nodes)):
        places = [node for node in nodes if ast.unparse(node) == text]
        is_literal = isinstance(places[0], ast.Constant)
        choices = [one for one in others if (one[0] in "'\"") == (text[0] in "'\"")]
        if text in ("True", "False"):
            choices = [str(text == "False")]
        elif text.isdecimal():
            choices += [str(int(text) + step) for step in (-1, 1)]
        for other in dict.fromkeys(choices):
            if text in origins:
                cause = Cause("leftover", f"`{text}` is left over from {origins[text]}.")
            elif is_literal and other.isidentifier() and other not in ("True", "False"):
                cause = Cause("typed_in", f"`{text}` is typed in where a variable belongs.")
            else:
                kind = "value" if is_literal else "variable"
                cause = Cause(f"wrong_{kind}", f"`{text}` is not the {kind} that is needed.")
            if other != text:
                yield Edit(places, other, cause)
                for place in places if len(places) > 1 else []:
                    words = f"In line {place.lineno} of the cell, {cause.words}"
                    yield Edit([place], other, Cause(cause.id, words))


def other_functions(node: ast.expr) -> Iterator[Edit]:
    for family, why in CONFUSED.items():
        if isinstance(node, ast.Attribute) and node.attr in family.split():
            for other in family.split():
                words = f"`{node.attr}` is not what is needed in {quoted(node)}. {why}"
                yield edit(node, f"({ast.unparse(node.value)}).{other}", "wrong_function", words)
    if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("exp") and node.args:
        words = f"{quoted(node)} undoes a natural logarithm, but this one is to base 10."
        yield edit(node, f"10.0 ** ({ast.unparse(node.args[0])})", "wrong_function", words)
    if isinstance(node, ast.BinOp) and ast.unparse(node).startswith("10 **"):
        words = f"{quoted(node)} undoes a base-10 logarithm, but this one is natural."
        yield edit(node, f"_np.exp({ast.unparse(node.right)})", "wrong_function", words)


def joined(left: ast.expr, sign: ast.operator, right: ast.expr) -> ast.expr:
    return ast.BinOp(left, sign, right)


def other_brackets(node: ast.expr) -> Iterator[Edit]:
    def regrouped(node: ast.expr) -> Iterator[ast.expr]:
        match node:
            case ast.BinOp(ast.BinOp(a, inner, b), outer, c):
                yield joined(a, inner, joined(b, outer, c))
                for further in regrouped(node.left):
                    yield joined(further, outer, c)
            case ast.BinOp(ast.UnaryOp(sign, a), outer, b):
                yield ast.UnaryOp(sign, joined(a, outer, b))
            case ast.BinOp(ast.Call(function, [a], []), outer, b):
                yield ast.Call(function, [joined(a, outer, b)], [])
            case ast.Call(function, [ast.BinOp(a, inner, b)], []):
                yield joined(ast.Call(function, [a], []), inner, b)
        match node:
            case ast.BinOp(a, outer, ast.BinOp(b, inner, c)):
                yield joined(joined(a, outer, b), inner, c)

    words = (
        f"The brackets in {quoted(node)} do not group it as the formula does. Python works out "
        "`**` first, then `*` and `/` from the left, then `+` and `-`."
    )
    for other in regrouped(node):
        yield edit(node, ast.unparse(other), "brackets", words)


def other_arguments(call: ast.Call) -> Iterator[Edit]:
    function, name = ast.unparse(call.func), ast.unparse(call.func).rpartition(".")[2]
    given, named = [*map(ast.unparse, call.args)], [*map(ast.unparse, call.keywords)]

    def called(arguments: list[str], cause: str, words: str) -> Edit:
        return edit(call, f"{function}({', '.join(arguments)})", cause, f"{quoted(call)} {words}")

    for family, settings in SETTINGS.items():
        for setting, words in settings.items() if name in family.split() else []:
            others = [one for one in named if one.split("=")[0] != setting.split("=")[0]]
            yield called([*given, *others, setting], "wrong_setting", words)
    for one in named:
        words = f"should not have `{one}`."
        yield called([*given, *(other for other in named if other != one)], "wrong_setting", words)
    for a, b in itertools.combinations(range(len(given)), 2):
        swapped = [given[{a: b, b: a}.get(place, place)] for place in range(len(given))]
        yield called([*swapped, *named], "argument_order", "has its arguments in the wrong order.")


def other_operators(node: ast.expr) -> Iterator[Edit]:
    match node:
        case ast.BinOp(a, operator, b) | ast.Compare(a, [operator], [b]) if type(operator) in SIGNS:
            sign, left, right = SIGNS[type(operator)], ast.unparse(a), ast.unparse(b)
            words = f"The `{sign}` in {quoted(node)} is not the operation that is needed."
            if sign == "^":
                words = "In Python a power is `**`, not `^`."
            for other in MEANT[sign].split():
                yield edit(node, f"({left}) {other} ({right})", "wrong_operator", words)
            if sign in ("-", "/", "**"):
                words = f"{quoted(node)} is the wrong way round."
                yield edit(node, f"({right}) {sign} ({left})", "wrong_way_round", words)
        case ast.Tuple(items) | ast.List(items) if len(items) in (2, 3):
            for order in itertools.permutations(map(ast.unparse, items)):
                yield edit(
                    node, ", ".join(order), "wrong_order", f"{quoted(node)} is out of order."
                )


def without_a_step(node: ast.expr) -> Iterator[Edit]:
    kept: list[tuple[ast.expr, str]] = []
    match node:
        case ast.UnaryOp(_, operand):
            kept = [(operand, "a minus sign")]
        case ast.BinOp(left, _, right):
            kept = [(left, f"a step with {quoted(right)}"), (right, f"a step with {quoted(left)}")]
        case ast.Call(function, arguments):
            step = f"a call of `{ast.unparse(function).rpartition('.')[2]}`"
            owner = [function.value] if isinstance(function, ast.Attribute) else []
            kept = [(one, step) for one in arguments[:1] + owner]
        case ast.Subscript(whole, selection):
            kept = [(whole, f"a selection, `[{ast.unparse(selection)}]`,")]
    for rest, what in kept:
        words = f"{quoted(node)} has {what} that does not belong there."
        yield edit(node, ast.unparse(rest), "extra_step", words)
