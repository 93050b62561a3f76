"""A student's text and outputs, made safe to show in Formgrader and in feedback.

Those pages show HTML as it is, inside the instructor's login. So only plain text and bitmaps pass.
"""

import re
from collections.abc import Collection
from typing import Any

from nbformat import NotebookNode, from_dict

from .notebook_file import as_dict, as_text

PICTURE_TYPES = ("image/png", "image/jpeg")
WORD_JOINER = "\u2060"
ACTIVE_MARKUP = re.compile(
    r"<(?=[A-Za-z/!?])"  # a tag
    r"|\](?=[(:])(?![(:]\s*(https?://|#|attachment:|[\w./-]+[)\s]))"  # a link of an unusual kind
    r"|\\(?=href|style|require)"  # MathJax's ways to make HTML
)
CUT = "\n[output cut]\n"
MOST_OUTPUTS = 100


def safe_markdown(source: str, attachments: Collection[str]) -> str:
    """An invisible character keeps tags and script links from forming, and spoils no code."""
    # nbconvert gives up on the whole page if a picture's attachment is missing.
    kept = "|".join(re.escape(f"{name})") for name in attachments) or "(?!)"
    source = re.sub(rf"attachment:(?!{kept})", "missing-attachment-", source)
    return ACTIVE_MARKUP.sub(lambda found: found[0] + WORD_JOINER, source)


def pictures_in(bundle: Any) -> dict[str, str]:
    pictures = {kind: as_text(as_dict(bundle).get(kind)) for kind in PICTURE_TYPES}
    return {kind: data for kind, data in pictures.items() if re.fullmatch(r"[\w+/=\s]+", data)}


def safe_attachments(attachments: dict[str, Any]) -> NotebookNode:
    kept = {as_text(name): pictures_in(bundle) for name, bundle in attachments.items()}
    return from_dict({name: pictures for name, pictures in kept.items() if pictures})


def error_output(name: str, message: str) -> NotebookNode:
    return NotebookNode(output_type="error", ename=name, evalue=message, traceback=[message])


class OutputAllowance:
    """Rebuilds the outputs that came from a student's process, within the limits on their size."""

    def __init__(self, cell_characters: int, total_bytes: int) -> None:
        self.cell_characters, self.bytes_left = cell_characters, total_bytes
        self.characters_left = 0
        self.was_cut = False

    def text(self, value: Any) -> str:
        text = as_text(value)
        kept = text[: max(0, min(self.characters_left, self.bytes_left))]
        self.characters_left -= len(kept)
        self.bytes_left -= len(kept)
        if kept == text:
            return text
        self.was_cut = True
        return kept + CUT

    def bundle(self, data: Any) -> dict[str, str]:
        pictures = pictures_in(data)
        size = sum(map(len, pictures.values()))
        if size > self.bytes_left:
            self.was_cut = True
            return {"text/plain": CUT}
        self.bytes_left -= size
        return {"text/plain": self.text(as_dict(data).get("text/plain")), **pictures}

    def take(self, outputs: Any) -> list[NotebookNode]:
        self.characters_left = self.cell_characters
        taken: list[dict[str, Any]] = []
        for output in map(as_dict, outputs if isinstance(outputs, list) else []):
            match output.get("output_type"):
                case "stream":
                    name = "stderr" if output.get("name") == "stderr" else "stdout"
                    fields: dict[str, Any] = {"name": name, "text": self.text(output.get("text"))}
                case "error":
                    # An error is worth showing even after a flood of text.
                    self.characters_left = max(self.characters_left, 2000)
                    fields = {
                        "ename": as_text(output.get("ename"))[:100],
                        "evalue": "",
                        "traceback": [self.text(output.get("traceback"))],
                    }
                case "display_data":
                    fields = {"data": self.bundle(output.get("data")), "metadata": {}}
                case "execute_result":
                    data = self.bundle(output.get("data"))
                    fields = {"data": data, "metadata": {}, "execution_count": None}
                case _:
                    continue
            taken.append({"output_type": output["output_type"], **fields})
        return [from_dict(output) for output in taken[:MOST_OUTPUTS]]
