"""A program written against a release keeps working. format_1/ was captured from 9965ec7."""

import argparse
import importlib

import numpy as np
import public_interface
import pytest
from released import captured

from course_tools.cli import parser


@pytest.mark.parametrize(("module", "names"), captured("imports.json").items())
def test_every_name_still_imports_from_where_it_did(module, names):
    found = importlib.import_module(module)
    assert [name for name in names if not hasattr(found, name)] == []


def test_every_argument_keeps_its_name_place_and_default():
    today = public_interface.arguments()
    for name, released in captured("arguments.json").items():
        by_position = [one for one in released if one[1] != "KEYWORD_ONLY"]
        assert today[name][: len(by_position)] == by_position, name
        added = [one for one in today[name] if one not in released]
        assert len(today[name]) == len(released) + len(added), name
        assert not any("_empty" in default for *_, default in added), name


def test_every_command_keeps_its_options():
    commands = next(a for a in parser()._actions if isinstance(a, argparse._SubParsersAction))
    for name, released in captured("commands.json").items():
        actions = commands.choices[name]._actions
        assert set(released) <= {o for a in actions for o in a.option_strings or [a.metavar]}


def assert_same(today, released):
    for name, numbers in released.items():
        np.testing.assert_allclose(today[name], numbers, rtol=1e-5, atol=1e-9, err_msg=name)


def test_every_function_gives_the_same_numbers():
    assert_same(public_interface.numbers(), captured("numbers.json"))


def test_every_simulation_gives_the_same_numbers():
    released = captured("simulated_numbers.json")
    if released.pop("stream") != public_interface.random_stream():
        pytest.skip("this NumPy draws other random numbers")
    assert_same(public_interface.simulated_numbers(), released)


def test_students_keep_their_rivers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert public_interface.rivers() == captured("rivers.json")
