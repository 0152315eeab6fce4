"""The combinations worth trying, from what the modules say about themselves."""

from collections.abc import Iterator
from itertools import combinations

from notalog.errors import NotalogError
from notalog.resources import shipped_table
from notalog.solver.catalogue import Catalogue
from notalog.solver.chain import Choice, choose, exclude_each_other, in_order

_MOST_CHAINS = 2048

Combination = tuple[Choice, ...]


def repair_choices(catalogue: Catalogue, place: str | None) -> list[Choice]:
    """Each repair with its default value and those that it lists under `tries`, unless it is a default repair."""
    usual = {_spelt_out(choose(text, catalogue)) for text in shipped_table("dynamics", "defaults.toml")["chain"]}
    choices = []
    for module in catalogue.of_kind("repair"):
        tries = module.details.get("tries", [])
        if not isinstance(tries, list) or (tries and not module.parameters):
            raise NotalogError('tries lists values for the first parameter, such as ["p", "f"]', module.source.path)
        runs_bare = all(parameter.default is not None for parameter in module.parameters)
        if module.details.get("offered", True):
            choices += [Choice(module, value, place) for value in [*[None] * runs_bare, *map(str, tries)]]
    return sorted((choice for choice in choices if _spelt_out(choice) not in usual), key=_precedence)


def _precedence(choice: Choice) -> tuple[bool, ...]:
    """Repairs that read a whole line go first, so that the others can share their work passage by passage."""
    module = choice.module
    return bool(module.requires), module.details.get("sees") == "passage", bool(module.establishes)


def _spelt_out(choice: Choice) -> tuple[str, str]:
    defaults = (str(parameter.default) for parameter in choice.module.parameters)
    return choice.module.name, choice.value or next(defaults, "")


def chains_of(choices: list[Choice], catalogue: Catalogue) -> tuple[list[Combination], list[tuple[Combination, str]]]:
    """Every set of repairs that go together, in order; and the smallest that do not, with the reason."""
    sets: list[Combination] = [()]
    for choice in choices:
        sets += [(*chosen, choice) for chosen in sets if not any(_clash(choice, other) for other in chosen)]
        if len(sets) > _MOST_CHAINS:
            raise NotalogError(f"the repairs make more than {_MOST_CHAINS} combinations; leave some out with --forbid")
    chains, impossible = [], list(_exclusions(choices))
    for chosen in sorted(sets, key=len):
        try:
            chains.append(tuple(in_order(chosen, catalogue)))
        except NotalogError as error:
            impossible.append((chosen, error.cause))
    return chains, impossible


def _clash(one: Choice, other: Choice) -> bool:
    return one.module is other.module or exclude_each_other(one.module, other.module)


def _exclusions(choices: list[Choice]) -> Iterator[tuple[Combination, str]]:
    for one, other in combinations(choices, 2):
        if exclude_each_other(one.module, other.module):
            stated = one.module.details.get("exclusion") or other.module.details.get("exclusion")
            yield (one, other), f"they cannot be combined: {stated or 'they exclude each other'}"


def measure_choices(catalogue: Catalogue, place: str | None) -> list[Combination]:
    """The default measure, which needs no name, then each other measure and each strategy."""
    usual = shipped_table("dynamics", "defaults.toml")["measure"]
    modules = [*catalogue.of_kind("measure"), *catalogue.of_kind("strategy")]
    return [(), *((Choice(module, None, place),) for module in modules if module.name != usual)]
