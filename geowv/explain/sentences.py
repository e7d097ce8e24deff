"""A sentence that follows the data is written beside the condition under which it is true.

tests/explain/test_sentences.py walks the sliders, and fails on any sentence for which it has no check.
"""

from collections.abc import Callable, Iterable
from typing import TypeAlias, TypeVar

Facts = TypeVar("Facts")
Sentence: TypeAlias = tuple[Callable[[Facts], object], str | Callable[[Facts], str]]


def true_ones(sentences: Iterable[Sentence[Facts]], facts: Facts) -> list[str]:
    return [text if isinstance(text, str) else text(facts) for holds, text in sentences if holds(facts)]


def said(sentences: Iterable[Sentence[Facts]], facts: Facts) -> str:
    return " ".join(true_ones(sentences, facts))
