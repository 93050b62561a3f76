"""Is the course whole, and will a notebook find it?"""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata

from course_engine.checking.key_files import KEY_FOLDER
from course_lib.records import DATA_FOLDER, RECORDS

from ..shared.places import lesson_files
from .finding import Finding, ok, problem

REINSTALL = "Install the course again. In a checkout: delete .venv, then python3 run.py"


def is_installed(package: str) -> bool:
    return any(metadata.distributions(name=package))


def packages() -> Finding:
    if not is_installed("floodcourse"):
        return problem("The course is not installed in this Python.", REINSTALL)
    needed = [r for r in metadata.requires("floodcourse") or [] if "extra ==" not in r]
    names = [re.split(r"[^\w.-]", requirement)[0] for requirement in needed]
    if missing := [name for name in names if not is_installed(name)]:
        return problem(f"These packages are missing: {', '.join(missing)}.", REINSTALL)
    return ok(f"Python {sys.version.split()[0]} has every package that the course needs.")


def contents() -> Finding:
    lessons = lesson_files()
    missing = [file for file, _, _ in RECORDS.values() if not (DATA_FOLDER / file).exists()]
    keys = {key.stem for key in KEY_FOLDER.glob("*.key")}
    missing += [f"the key of {one.stem}" for one in lessons if one.stem not in keys]
    if missing or not lessons:
        return problem(f"Missing from the course: {', '.join(missing) or 'lessons'}.", REINSTALL)
    return ok(f"All {len(lessons)} lessons have their practice key and data.")


def kernel() -> Finding:
    from jupyter_client.kernelspec import KernelSpecManager, NoSuchKernel

    register = f'"{sys.executable}" -m ipykernel install --user --name python3'
    try:
        spec = KernelSpecManager().get_kernel_spec("python3")
    except (NoSuchKernel, ValueError):
        return problem(
            "There is no Jupyter kernel called python3, which the lessons use.", register
        )
    python = spec.argv[0]
    if python in ("python", "python3", "python{}.{}".format(*sys.version_info)):
        python = sys.executable  # as Jupyter does
    try:
        test = [python, "-c", "import ipykernel, course_lib"]
        works = not subprocess.run(test, cwd=os.sep, capture_output=True, timeout=120).returncode
    except (OSError, subprocess.TimeoutExpired):
        works = False
    if not works:
        text = f"The python3 kernel ({spec.resource_dir}) runs {python}, which lacks the course."
        return problem(text, register)
    return ok("The python3 kernel can import course_lib.")


def findings() -> Iterator[Finding]:
    yield (first := packages())
    yield contents()
    if first.level == "ok":
        yield kernel()
