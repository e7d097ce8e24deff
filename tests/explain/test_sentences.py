"""Every text of geowv/explain/ has a check, and passes it wherever the text is shown.

A module such as geowv/explain/loss.py has its checks in checks/loss.py, which provides:

- `cases(some)`: the situations to try. Each is a `Case`, which gives the texts shown there.
- `CHECKS`: for each sentence, a pattern without the full stop, and a function that says whether the
  sentence is true. The function takes the case, and then the pattern's groups.
- `NEVER_SHOWN`, if need be: wording that no case can bring about, with a comment that says why.

A check goes by the slot rules or the public library, never by the code that wrote the sentence.
"""

import importlib
import re
from pathlib import Path

import pytest
from explain.checks.words import RULE_CHECKS
from explain.wording import wordings

import geowv.explain

FOLDER = Path(geowv.explain.__file__).parent
MODULES = [path for path in sorted(FOLDER.iterdir()) if path.suffix == ".py" or path.is_dir()]
WORDED_MODULES = [path for path in MODULES if wordings(path)]


def sentences(text):
    """The text's sentences, without their full stops."""
    return [sentence.strip() for sentence in re.split(r"\.(?: |$)", text) if sentence]


def check_sentence(sentence, case, checks):
    """Asserts that exactly one pattern fits and that its check passes. Returns that pattern."""
    patterns = [pattern for pattern in checks if re.fullmatch(pattern, sentence)]
    assert len(patterns) == 1, f"{len(patterns)} checks, not 1, for: {sentence}"
    (pattern,) = patterns
    groups = re.fullmatch(pattern, sentence).groups()
    assert checks[pattern](case, *groups), f"false: {sentence}, at {case}"
    return pattern


@pytest.mark.parametrize("path", WORDED_MODULES, ids=lambda path: path.stem)
def test_every_sentence_has_a_check_and_is_true(path, some):
    module = importlib.import_module(f"explain.checks.{path.stem}")
    checks = RULE_CHECKS | module.CHECKS  # many texts quote a strategy's rules
    checked_texts = set()
    used_patterns = set()
    for case in module.cases(some):
        texts = case.texts()
        for text in texts:
            for sentence in sentences(text):
                used_patterns.add(check_sentence(sentence, case, checks))
        for phrase in case.required():
            assert any(phrase in text for text in texts), f"missing: {phrase}, at {case}"
        checked_texts.update(texts)

    all_checked = "\n".join([*checked_texts, *getattr(module, "NEVER_SHOWN", [])])
    unreached = [wording for wording in wordings(path) if not wording.occurs_in(all_checked)]
    assert not unreached, f"no case in checks/{path.stem}.py shows: {unreached}"
    unused = set(module.CHECKS) - used_patterns
    assert not unused, f"no case reaches the checks: {unused}"


def test_wording_is_found_in_every_kind_of_string_but_not_in_keys_or_docstrings(tmp_path):
    source = tmp_path / "sample.py"
    source.write_text(
        'def say(level: "Level", n):\n'
        '    """Not shown."""\n'
        '    if level == "partial":\n'
        '        return ["No.", "Planner", f"Behind {n or \'no one\'} you " "wait."]\n'
    )
    found = [wording.pieces for wording in wordings(source)]
    assert found == [["No."], ["Planner"], ["Behind ", " you wait."], ["no one"]]
