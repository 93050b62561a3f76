"""Several causes, or none, in one message."""

from collections.abc import Sequence


def numbered(items: Sequence[str]) -> str:
    return " ".join(f"({number}) {item}" for number, item in enumerate(items, start=1))


def things_to_look_at(advice: str | Sequence[str]) -> str:
    """General advice, worded so that nobody takes it for a diagnosis."""
    items = [advice] if isinstance(advice, str) else advice
    if not any(items):
        return ""
    listing = f", commonest first: {numbered(items)}" if len(items) > 1 else f": {items[0]}"
    return f"The check cannot tell why. Things to look at{listing}"


def both(messages: Sequence[str]) -> str:
    if len(messages) == 1:
        return messages[0]
    return f"There are {'two' if len(messages) == 2 else 'several'} slips. {numbered(messages)}"


def either(messages: Sequence[str]) -> str:
    if len(messages) == 1:
        return messages[0]
    return f"More than one slip gives this result. See which is yours. {' Or: '.join(messages)}"
