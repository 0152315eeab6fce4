"""What a file says of the whole: names, rights, dates, and the groups of its parts."""

from notalog.readers.musicxml.state import clean
from notalog.readers.unread import Unread
from notalog.readers.xml import Element, line_of
from notalog.score import Score
from notalog.score.details import Group

_DATE_FIELDS = ("date", "dcterms:created", "dcterms:date")
_CATALOGUE = "work/work-number|movement-number|identification/*[self::creator or self::source or self::relation]"
_FREE_TEXTS = "identification/encoding/encoder|identification/miscellaneous/*|credit/credit-words"


def read_header(root: Element, score: Score, unread: Unread) -> None:
    taken: set[str] = set()

    def texts(*paths: str) -> list[str]:
        found = [text for path in paths for element in root.iterfind(path) if (text := clean(element.text))]
        taken.update(found)
        return list(dict.fromkeys(found))

    score.title = ": ".join(texts("work/work-title", "movement-title")) or _credited_title(root)
    score.composer = "; ".join(texts("identification/creator[@type='composer']"))
    score.lyricist = "; ".join(texts(*(f"identification/creator[@type='{role}']" for role in ("lyricist", "poet"))))
    score.rights = "; ".join(texts("identification/rights"))
    score.date = "; ".join(texts(*(f"identification/miscellaneous/*[@name='{name}']" for name in _DATE_FIELDS)))
    score.encoded = "; ".join(texts("identification/encoding/encoding-date", "identification/*/*[@name='encoded']"))
    score.software = "; ".join(texts("identification/encoding/software"))
    score.groups = _groups(root, {part.id for part in score.parts})
    others: list[Element] = root.xpath(f"{_CATALOGUE}|{_FREE_TEXTS}")  # type: ignore[assignment]
    taken |= {"", score.title}
    if left := [element for element in others if clean(element.text) not in taken]:
        names = ", ".join(dict.fromkeys(element.tag for element in left))
        unread.tell(score.parts[0], f"further credits or catalogue details ({names})", line=line_of(left[0]))


def _credited_title(root: Element) -> str:
    titled = (credit for credit in root.iterchildren("credit") if clean(credit.findtext("credit-type")) == "title")
    return next((clean(credit.findtext("credit-words")) for credit in titled), "")


def _groups(root: Element, present: set[str]) -> list[Group]:
    """In the order of their starts. One that is never stopped reaches to the last part."""
    parts: list[str] = []
    starts: list[tuple[int, Element]] = []
    ends: dict[Element, int] = {}
    opened: dict[str, Element] = {}
    for child in root.iterfind("part-list/*"):
        if child.tag == "score-part" and clean(child.get("id")) in present:
            parts.append(clean(child.get("id")))
        elif child.tag == "part-group":
            number = clean(child.get("number")) or "1"
            if number in opened:
                ends[opened.pop(number)] = len(parts)
            if child.get("type") == "start":
                opened[number] = child
                starts.append((len(parts), child))
    return [
        Group(members[0], members[-1], _symbol(start), clean(start.findtext("group-name")))
        for first, start in starts
        if (members := parts[first : ends.get(start)])
    ]


def _symbol(start: Element) -> str:
    symbol = clean(start.findtext("group-symbol"))
    return symbol if symbol in ("brace", "bracket", "square", "line") else "none"
