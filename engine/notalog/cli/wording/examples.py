"""The examples in a module's header, run so that `explain` shows what the rules really do."""

from importlib import import_module
from importlib.util import find_spec

from notalog.errors import naming
from notalog.settings import Settings
from notalog.solver.catalogue import load_catalogue
from notalog.solver.modules import Module

_EXAMPLE_KEYS = ("example", "holds", "fails", "passes")


def run_examples(module: Module, settings: Settings) -> list[tuple[str, list[str]]]:
    """Each example with the lines that `run_example(module, example, settings)` in its subject's examples.py gives."""
    given = (module.details.get(key, []) for key in _EXAMPLE_KEYS)
    examples = [str(example) for entry in given for example in (entry if isinstance(entry, list) else [entry])]
    home = f"notalog.{_subject(module)}"
    if not (examples and find_spec(home) and find_spec(f"{home}.examples")):
        return [(example, []) for example in examples]
    run = import_module(f"{home}.examples").run_example
    with naming(module.source.path):
        return [(example, run(module, example, settings)) for example in examples]


def _subject(module: Module) -> str:
    """Every subject has checks, and they all run alike. A user's module goes with ours of its kind."""
    if module.kind == "check":
        return "check"
    if module.subject != "user" or module.kind == "library":
        return module.subject
    return next((file.subject for file in load_catalogue().files if file.kind == module.kind), "user")
