"""Which voice each run of grace notes ornaments."""

from notalog.compiler import FactBase
from notalog.solver.solve import derive
from notalog.voices.practical.numbering import Voice
from notalog.voices.practical.page import MOST_VOICES, Page
from notalog.voices.practical.symbols import Symbol


def grace_voices(base: FactBase, page: Page, voices: dict[Symbol, Voice]) -> dict[Symbol, Voice]:
    graces = [symbol for symbol in page.everything if symbol.end == symbol.onset]
    runs = [(last, _hosts(page, last)) for last in graces if last.closing is last]
    facts = []
    for index, (last, hosts) in enumerate(runs):
        for place, host in enumerate(hosts if len(hosts) > 1 else ()):
            distance = min(abs(last.top - host.top), abs(last.top - host.bottom))
            facts.append(f"may_lead_to({index},{place},{distance}).")
            if any(end is host for _, end in page.curves.get(last, ())):
                facts.append(f"curve_to({index},{place}).")
            if {last.stem, host.stem} == {"up", "down"}:
                facts.append(f"other_stem({index},{place}).")
    chosen: dict[int, int] = {}
    if facts:
        chosen.update(derive(base.catalogue.program("graceVoices"), "".join(facts), ["leads_to/2"])["leads_to"])
    of_run = {
        last: voices[hosts[chosen.get(index, 0)]] if hosts else Voice(last.staff, 1)
        for index, (last, hosts) in enumerate(runs)
    }
    return {grace: of_run[grace.closing] for grace in graces}


def _hosts(page: Page, grace: Symbol) -> list[Symbol]:
    """The notes that start where it stands; or those that end there, or whatever else is on the staff."""
    junction = page.junction(grace.staff, grace.onset)
    if junction is None:
        return []
    choices = [junction.starting, junction.ending] if junction.time == grace.onset else []
    notes = ([symbol for symbol in symbols if symbol.heads] for symbols in choices)
    return (next(filter(None, notes), None) or junction.held + junction.starting)[:MOST_VOICES]
