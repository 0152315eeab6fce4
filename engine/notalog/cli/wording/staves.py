"""How `properties` and `interpret` speak of the voices on staves."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from notalog.cli.output import print_heading, print_rows, some_places, tallied, yes_or_no

if TYPE_CHECKING:
    from notalog.compiler import FactBase
    from notalog.score import Part, Score
    from notalog.settings import Settings
    from notalog.solver.catalogue import Catalogue
    from notalog.voices.model import Remark
    from notalog.voices.paper import StaffProperties, StaffStrategies, StrategyFit


def base_at(score: Score, place: str | None, settings: Settings) -> FactBase:
    """The facts of the parts and bars that `--part` and `--bars` name."""
    from notalog.compiler import FactBase
    from notalog.score.excerpt import excerpt_at
    from notalog.solver.chain import spans

    return FactBase(excerpt_at(score, spans(score, place)) if place else score, settings)


def staff_properties_json(score: Score, staves: Sequence[StaffProperties]) -> list[dict[str, object]]:
    return [
        {
            "part": each.part.id,
            "staff": each.staff,
            "properties": each.values,
            "places": {name: [_place(score, each.part, time) for time in times] for name, times in each.places.items()},
            "declarations": [
                {
                    **_place(score, each.part, one.onset),
                    "voices": one.voices,
                    "kind": one.kind,
                    "changing": one.changing,
                }
                for one in each.declarations
            ],
            "expansions": [
                {**_place(score, each.part, time), "voices": expansions} for time, expansions in each.expansions.items()
            ],
            "remarks": [_remark(score, each.part, remark) for remark in each.remarks],
        }
        for each in staves
    ]


def staff_sections(score: Score, staves: Sequence[StaffProperties], catalogue: Catalogue) -> list[dict[str, object]]:
    """Staves with one voice and nothing to remark are passed over."""
    return [
        {
            "heading": f"{_title(each.part, each.staff)}: voices",
            "remarks": [
                _first_of(score, each.part, [remark for remark in each.remarks if remark.kind == kind])
                for kind in dict.fromkeys(remark.kind for remark in each.remarks)
            ],
            "rows": [
                (
                    name,
                    catalogue.get(name).alias.replace("-", " "),
                    yes_or_no(value),
                    some_places(score, each.part, each.places.get(name, ())),
                )
                for name, value in each.values.items()
            ],
        }
        for each in staves
        if each.values.get("mostVoices") != 1 or each.remarks or each.values.get("layered")
    ]


def strategies_json(score: Score, staves: Sequence[StaffStrategies]) -> list[dict[str, object]]:
    return [
        {
            "part": each.part.id,
            "staff": each.staff,
            "strategies": [_fit_json(score, each.part, fit) for fit in each.strategies],
            "disagreements": [
                {**_place(score, each.part, one.onset), "readings": one.readings, "ids": one.ids}
                for one in each.disagreements
            ],
            "file_follows": [fit.modules for fit in each.followed],
        }
        for each in staves
    ]


def print_strategies(score: Score, staves: Sequence[StaffStrategies]) -> None:
    if not staves:
        click.echo("Voices: no staff has several stems at once, so there is no strategy to choose.")
    for each in staves:
        print_heading(f"{_title(each.part, each.staff)}: voices")
        print_rows(
            (_name(fit.modules), "fits" if fit.fits else _first_of(score, each.part, fit.objections))
            for fit in each.strategies
        )
        times = [one.onset for one in each.disagreements]
        differences = f"They disagree at {some_places(score, each.part, times)}." if times else "They agree throughout."
        print_rows([(differences,), (_followed(score, each),)])


def _followed(score: Score, staff: StaffStrategies) -> str:
    if not staff.followed:
        return "The file has no voice numbers to judge them by."
    best = staff.followed[0]
    alike = len(staff.followed) == sum(fit.applicable for fit in staff.strategies)
    names = "all of them alike" if alike else " and ".join(_name(fit.modules) for fit in staff.followed)
    if not best.departures:
        return f"The file's voice numbers follow {names}, in all {tallied(best.steps, 'step')}."
    places = some_places(score, staff.part, list(dict.fromkeys(best.departures)))
    kept = f"{best.steps - len(best.departures):,} of {tallied(best.steps, 'step')}"
    return f"The file's voice numbers follow {names} in {kept}, and depart at {places}."


def _fit_json(score: Score, part: Part, fit: StrategyFit) -> dict[str, object]:
    return {
        "with": fit.modules,
        "fits": fit.fits,
        "applicable": fit.applicable,
        "objections": [_remark(score, part, remark) for remark in fit.objections],
        "steps": fit.steps,
        "departures": [_place(score, part, time) for time in fit.departures],
    }


def _title(part: Part, staff: int) -> str:
    return part.label + (f", staff {staff}" if part.staves > 1 else "")


def _name(modules: Sequence[str]) -> str:
    return " + ".join(modules)


def _place(score: Score, part: Part, time: int) -> dict[str, str]:
    from notalog.score import place_of

    return place_of(score, part, time).to_json()


def _remark(score: Score, part: Part, remark: Remark) -> dict[str, object]:
    said = {"severity": remark.severity, "kind": remark.kind, "message": remark.message, "ids": remark.ids}
    return {**_place(score, part, remark.onset), **said}


def _first_of(score: Score, part: Part, remarks: Sequence[Remark]) -> str:
    first, more = remarks[0], f" (and {len(remarks) - 1:,} more)" if len(remarks) > 1 else ""
    return f"{first.severity} at {some_places(score, part, [first.onset])}: {first.message}{more}"
