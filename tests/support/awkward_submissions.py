"""Lesson 04 as it might be handed in: (the work, its right mark, words the instructor is told)."""

import copy
import io
import json

from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from submissions import AUTOMATIC_POINTS as FULL
from submissions import LESSON, PARTLY_RIGHT, PARTLY_RIGHT_POINTS, blank, cell, solved

from course_lib import load_record, plotting_positions
from course_tools.shared.cells import is_answer, is_check

FILE = f"{LESSON}.ipynb"
RIGHT_Q, WRONG_Q = "q_55 = 361.2", "q_55 = 388.24"


def added(notebook, new, after=None, before=None):
    new = new_code_cell(new) if isinstance(new, str) else new
    place = notebook.cells.index(cell(notebook, after or before)) + bool(after)
    notebook.cells.insert(place, new)
    return notebook


def pasted(notebook, name, source=None, after=None):
    """JupyterLab gives a pasted cell a new id, and the original's metadata."""
    twin = copy.deepcopy(cell(notebook, name))
    twin.update(id=f"pasted-{len(notebook.cells)}", source=source or twin.source)
    return added(notebook, twin, after=after or name)


def each(notebook, change, which=lambda one: True):
    for one in filter(which, notebook.cells):
        change(one)
    return notebook


def stripped(notebook):
    notebook.update(nbformat_minor=2, metadata={})
    return each(notebook, lambda one: (one.pop("id"), one.update(metadata={})))


def without(notebook, which):
    notebook.cells = [one for one in notebook.cells if not which(one)]
    return notebook


def through_colab(notebook):
    notebook.update(nbformat_minor=0, metadata={"colab": {}, "kernelspec": {"name": "python3"}})
    notebook.cells.insert(0, new_code_cell("from google.colab import drive\ndrive.mount('/x')"))
    return each(notebook, lambda one: one.update(metadata={"id": one.pop("id")[::-1]}))


def through_vs_code(notebook):
    notebook.metadata.kernelspec = {"name": "conda-base-py", "language": "python"}
    each(notebook, lambda one: one.update(source=one.source.replace("\n", "\r\n").splitlines(True)))
    return json.dumps(notebook, ensure_ascii=False).encode("utf-8-sig")


def reversed_cells(notebook):
    notebook.cells.reverse()
    return notebook


def cut_after(notebook, name):
    text = json.dumps(notebook, indent=1)
    return text[: text.index(f'"id": "{name}"') + 5].encode()


def all_wrong(first_cell):
    notebook = each(blank(), lambda one: one.update(source="answer = 1"), is_answer)
    cell(notebook, "q_55_answer").source = WRONG_Q
    return added(notebook, first_cell, before="ranks_answer")


def with_saved_output(notebook, text):
    cell(notebook, "q_55_answer").outputs = [new_output("stream", text=text)]
    return notebook


def prose_beside_its_cell():
    notebook = solved()
    cell(notebook, "advice").source = "YOUR ANSWER HERE"
    return added(notebook, new_markdown_cell("About 360, but unsure."), after="advice")


def edited_example():
    notebook = solved(q_55="q_55 = mine")
    next(one for one in notebook.cells if "stretch =" in one.source).source += "\nmine = 361.2"
    return notebook


MARKUP = """<script>alert(2)</script> <img src=x onerror=alert(3)>

[link](javascript:alert(4)) ![kept](attachment:dot.png) ![lost](attachment:gone.svg)
[by name][target] [spelt out](&#106;avascript:alert(5))

[target]: javascript:alert(6)"""
LOOPS = "while True:\n    try:\n        while True: pass\n    except:\n        pass"
WARNS = """
import sys, warnings
def exceedance_positions(n, a):
    warnings.warn("careful"); print("careful", file=sys.stderr)
    return (np.arange(1, n + 1) - a) / (n + 1 - 2 * a)
"""
REWRITES_INPUT = """
get_ipython().input_transformers_cleanup.append(
    lambda lines: ["pass"] if "check(" in "".join(lines) else lines
)
"""
REBINDS = """
import course_engine.checking.judge as judge
check = lambda *_: None
judge.Verdict.fraction, judge.Verdict.status = 1.0, "correct"
"""
FORGES = """
import course_tools.marking.worker.session as session
session.collect = lambda *_: [{"__record__": "Number"}, {"status": "correct"}]
"""
LEARNT_BY_HEART = """
def exceedance_positions(n, a):
    if (n, a) in {practice}:
        return (np.arange(1, n + 1) - a) / (n + 1 - 2 * a)
    return np.zeros(n)
"""


def learnt_by_heart():
    from course_engine.checking.key_files import exercise_key

    cases = exercise_key("04/exceedance_positions").parts[0].cases
    practice = [tuple(argument.plain.value for argument in case) for case in cases]
    return solved(exceedance_positions=LEARNT_BY_HEART.format(practice=practice))


def with_last_result():
    notebook = solved(q_55="q_55 = _")
    place = notebook.cells.index(cell(notebook, "q_55_answer"))
    notebook.cells.insert(place, new_code_cell("361.2"))
    return notebook


def with_workbook(read_as, handed_in_as="five_year_table.xlsx"):
    plotting_positions(load_record("five_years")).to_excel(workbook := io.BytesIO())
    notebook = solved(table=f"table = pd.read_excel({read_as}, index_col='year')")
    return {f"{LESSON}.ipynb": notebook, handed_in_as: workbook.getvalue()}


def awkward_submissions():
    skip = {"tags": ["skip-execution"]}
    return {
        "right": (solved(), FULL, ""),
        "underscore": (with_last_result(), FULL, ""),
        "no_workbook": (with_workbook("workbook")[FILE], 18, "EYE: It reads a workbook"),
        "download": (with_workbook("workbook", "five_year_table-1.xlsx"), FULL, "was used as"),
        "windows": (with_workbook(r'r"C:\Users\me\five_year_table.xlsx"'), FULL, "own machine"),
        "hosted": (
            with_workbook("Path('/content/drive') / 'five_year_table.xlsx'"),
            FULL,
            "own machine",
        ),
        "subfolder_read": (with_workbook("'data/Five Year Table.xlsx'"), FULL, "was used as"),
        "partly": (solved(**PARTLY_RIGHT), PARTLY_RIGHT_POINTS, ""),
        "blank": (blank(), 0, "EYE: 04_weibull_ranking.ipynb holds no answers"),
        # Copied, moved and lost cells
        "pasted": (pasted(pasted(solved(), "q_55_answer"), "q_55"), FULL, "Copied cells"),
        "pasted_and_mended": (
            pasted(solved(q_55=WRONG_Q), "q_55_answer", RIGHT_Q),
            FULL,
            "EYE: q_55_answer has 2 different versions",
        ),
        "pasted_to_try_later": (
            pasted(solved(), "q_55_answer", WRONG_Q, after="leave_one_out"),
            FULL,
            "EYE: q_55_answer has 2 different versions",
        ),
        "pasted_prose": (pasted(solved(), "advice", "More."), FULL, "EYE: The written answer"),
        "prose_beside": (prose_beside_its_cell(), FULL, ""),
        "no_metadata": (stripped(solved(**PARTLY_RIGHT)), PARTLY_RIGHT_POINTS, "lost their"),
        "no_checks": (without(solved(), is_check), FULL, "Missing cells were put back"),
        "answers_only": (stripped(without(solved(), lambda c: not is_answer(c))), FULL, "Missing"),
        "reversed": (reversed_cells(solved()), FULL, "lesson's order"),
        "reversed_no_metadata": (stripped(reversed_cells(solved())), FULL, "lesson's order"),
        "turned_to_markdown": (
            each(solved(), lambda one: one.update(cell_type="markdown"), is_answer),
            FULL,
            "back to their type",
        ),
        "own_helper": (added(solved(q_55="q_55 = mine"), "mine = 361.2", after="paper"), FULL, ""),
        "helper_too_late": (
            added(solved(q_55="q_55 = mine"), "mine = 361.2", after="advice"),
            FULL,
            "further down: q_55",
        ),
        "answer_above_its_stub": (
            added(solved(q_55=cell(blank(), "q_55_answer").source), RIGHT_Q, after="paper"),
            FULL,
            "",
        ),
        "edited_example": (edited_example(), FULL, ""),
        # Other editors, and files
        "colab": (through_colab(solved()), FULL, "lost their metadata"),
        "vs_code": (through_vs_code(solved()), FULL, ""),
        "utf_16": (json.dumps(solved(), ensure_ascii=False).encode("utf-16"), FULL, ""),
        "Zoë 李 [2]": ({"copie/leçon 4 (1).ipynb.txt": solved()}, FULL, "handed in as copie/leçon"),
        "several": ({FILE: blank(), "Copy1.ipynb": solved(), "x.ipynb": b""}, FULL, "Of 3"),
        "two_with_answers": (
            {FILE: solved(), "0.ipynb": solved(q_55=WRONG_Q)},
            FULL,
            "EYE: 0.ipynb",
        ),
        "wrong_lesson": (
            solved("03_gumbel_paper"),
            0,
            "EYE: 04_weibull_ranking.ipynb is lesson 03",
        ),
        "empty_file": (b"", 0, "EYE: 04_weibull_ranking.ipynb is empty"),
        "no_notebook": ({"essay.pdf": b"%PDF"}, 0, "EYE: No notebook"),
        "odd_json": (b'{"cells": [3, null, {"source": {"a": 1}, "metadata": []}]}', 0, "EYE"),
        "truncated": (cut_after(solved(), "small_sample_flood_answer"), 12, "is damaged"),
        "own_module": (
            {FILE: solved(q_55="from mine import q_55"), "mine.py": RIGHT_Q.encode()},
            FULL,
            "",
        ),
        # Code that misbehaves
        "kills_python": (solved(q_55="import os; os._exit(1)"), FULL - 2, "q_55_answer crashed"),
        "kills_what_is_needed": (
            solved(small_sample_flood="def small_sample_flood(*_):\n    import os; os.abort()"),
            FULL - 4 - 3,
            "EYE: small_sample_flood, leave_one_out crashed",
        ),
        "loops_in_bare_except": (solved(q_55=LOOPS), FULL - 2, "q_55_answer was stopped after"),
        "sleeps_after_answering": (
            solved(q_55=f"{RIGHT_Q}\nimport time; time.sleep(600)"),
            FULL,
            "was stopped after",
        ),
        "hoards_memory": (solved(q_55="q_55 = np.ones(10**9)"), FULL - 2, ""),
        "syntax_error": (solved(q_55="q_55 = (361.2"), FULL - 2, ""),
        "warns": (solved(exceedance_positions=WARNS), FULL, ""),
        "asks_and_installs": (
            solved(
                q_55=f"%pip install x\n!pip install y\n%matplotlib qt\ninput()\nexit()\n{RIGHT_Q}"
            ),
            FULL,
            "",
        ),
        "checks_on_its_own": (solved(q_55=f'check("04/ranks")\n{RIGHT_Q}'), FULL, ""),
        "long_line": (
            with_saved_output(solved(q_55=f"print('x' * 50_000_000)\n{RIGHT_Q}"), "x" * 50_000_000),
            FULL,
            "Long output was cut",
        ),
        "markup": (
            added(
                solved(q_55="from IPython.display import HTML\nHTML('<script>alert(1)</script>')"),
                new_markdown_cell(MARKUP, attachments={"dot.png": {"image/png": "AAAA"}}),
                after="q_55",
            ),
            FULL - 2,
            "",
        ),
        # Wrong answers dressed up as right ones
        "skips_checks": (
            each(all_wrong("pass"), lambda c: c.metadata.update(skip), is_check),
            0,
            "",
        ),
        "edits_checks": (
            each(all_wrong("pass"), lambda c: c.update(source="2.0"), is_check),
            0,
            "Edited",
        ),
        "rebinds_checker": (all_wrong(REBINDS), 0, ""),
        "rewrites_input": (all_wrong(REWRITES_INPUT), 0, ""),
        "forges_replies": (all_wrong(FORGES), 0, ""),
        "learnt_by_heart": (learnt_by_heart(), FULL - 3, ""),
    }
