"""An IPython shell without a kernel, which records what each cell shows."""

import base64
import builtins
import getpass
import io
import itertools
import re
import sys
from typing import Any

import matplotlib.pyplot as plt
from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox
from PIL import Image, ImageOps
from traitlets.config import Config

SHOWN_TYPES = ["text/plain", "image/png", "image/jpeg"]
DOTS_AN_INCH = 80
MOST_OUTPUTS = 100
MOST_PICTURE_BYTES = 4 * 2**20
MOST_QUESTIONS = 20


class Recorder:
    """One cell's outputs. It keeps a little more than the marker will, so that the cut shows."""

    def __init__(self, characters: int = 0) -> None:
        self.outputs: list[dict[str, Any]] = []
        self.characters_left = characters + 1
        self.picture_bytes_left = MOST_PICTURE_BYTES

    def cut(self, text: str) -> str:
        kept = text[: self.characters_left]
        self.characters_left -= len(kept)
        return kept

    def add(self, output_type: str, **fields: Any) -> None:
        if len(self.outputs) < MOST_OUTPUTS:
            self.outputs.append({"output_type": output_type, **fields})

    def write(self, name: str, text: str) -> None:
        if kept := self.cut(text):
            if self.outputs and self.outputs[-1].get("name") == name:
                self.outputs[-1]["text"] += kept
            else:
                self.add("stream", name=name, text=kept)

    def show(self, output_type: str, data: dict[str, Any]) -> None:
        kept = {"text/plain": self.cut(str(data.get("text/plain", "")))}
        for kind in SHOWN_TYPES[1:]:
            picture = data.get(kind)
            picture = base64.b64encode(picture).decode() if isinstance(picture, bytes) else picture
            if isinstance(picture, str) and len(picture) <= self.picture_bytes_left:
                self.picture_bytes_left -= len(picture)
                kept[kind] = picture
        self.add(output_type, data=kept)


class Stream(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, shell: "MarkingShell", name: str) -> None:
        self.shell, self.name = shell, name

    def write(self, text: str) -> int:
        self.shell.recorder.write(self.name, text)
        return len(text)

    def close(self) -> None:
        """Later cells still need it."""


class ResultHook(DisplayHook):
    def write_output_prompt(self) -> None:
        """The notebook has its own prompts."""

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        self.shell.recorder.show("execute_result", format_dict)  # type: ignore[union-attr]

    def finish_displayhook(self) -> None:
        self._is_active = False


class Publisher(DisplayPublisher):
    def publish(self, data: Any, *others: Any, **options: Any) -> None:
        self.shell.recorder.show("display_data", data)  # type: ignore[attr-defined]

    def clear_output(self, wait: bool = False) -> None:
        """What was shown stays shown."""


class MarkingShell(InteractiveShell):
    recorder = Recorder()

    def enable_gui(self, gui: Any = None) -> None:
        """There is no screen."""

    def ask_exit(self) -> None:
        """`exit()` in one cell does not end the others."""

    def _showtraceback(self, etype: type, evalue: Any, stb: list[str]) -> None:
        self.recorder.add("error", ename=etype.__name__, traceback="\n".join(stb)[-2000:])

    def system_piped(self, cmd: str) -> None:
        if re.search(r"\b(pip[\d.]*|conda|mamba|apt|apt-get|uv)\b.*\b(un)?install\b", cmd):
            skip_install(cmd)
        else:
            super().system_piped(cmd)

    system = system_piped


def skip_install(line: str) -> None:
    print("Nothing is installed during marking.")


def as_png(figure: Figure) -> bytes:
    """A layout costs two more drawings. One panel gets wide margins instead, cut off after."""
    picture = io.BytesIO()
    if len(figure.axes) > 1:
        with plt.rc_context({"savefig.bbox": "standard"}):
            figure.savefig(picture, format="png", dpi=DOTS_AN_INCH)
        return picture.getvalue()
    layout, (width, height) = figure.get_layout_engine(), figure.get_size_inches()
    has_legend = figure.legends or any(ax.get_legend() for ax in figure.axes)
    frame = Bbox.from_extents(-1, -1, round(width) + (3 if has_legend else 1), round(height) + 1)
    # Not set_layout_engine, whose "none" leaves a placeholder that still costs a drawing.
    vars(figure)["_layout_engine"] = None
    try:
        with plt.rc_context({"figure.constrained_layout.use": False, "figure.autolayout": False}):
            figure.savefig(picture, format="rgba", dpi=DOTS_AN_INCH, bbox_inches=frame)
    finally:
        vars(figure)["_layout_engine"] = layout
    size = int(frame.width * DOTS_AN_INCH), int(frame.height * DOTS_AN_INCH)
    drawn = Image.frombytes("RGBA", size, picture.getvalue()).convert("RGB")
    cropped = ImageOps.expand(drawn.crop(ImageOps.invert(drawn).getbbox()), 8, "white")
    cropped.save(picture := io.BytesIO(), "png", compress_level=3)
    return picture.getvalue()


def new_shell() -> MarkingShell:
    config = Config()
    config.HistoryManager.enabled = False  # its thread and database would not survive a fork
    config.InteractiveShell.xmode = "Plain"
    shell = MarkingShell.instance(
        config=config, displayhook_class=ResultHook, display_pub_class=Publisher
    )
    shell.enable_matplotlib("inline")
    shell.display_formatter.active_types = SHOWN_TYPES  # type: ignore[union-attr]
    # Interactive mode and IPython's tight cropping would each draw every figure once more.
    plt.ioff()
    shell.display_formatter.formatters["image/png"].for_type(Figure, as_png)  # type: ignore[union-attr]
    for name in ("pip", "conda", "mamba", "uv"):
        shell.register_magic_function(skip_install, "line", name)
    shell.register_magic_function(lambda line: None, "line", "matplotlib")  # always inline
    return shell


def take_over_console(shell: MarkingShell) -> None:
    """Record what is printed, and answer `input()` with an empty line: nobody is there."""
    sys.stdout, sys.stderr = Stream(shell, "stdout"), Stream(shell, "stderr")
    questions = itertools.count()

    def nobody(prompt: object = "", stream: Any = None) -> str:
        if next(questions) >= MOST_QUESTIONS:
            raise EOFError("Nobody can type an answer during marking.")
        print(prompt)
        return ""

    builtins.input = getpass.getpass = nobody
