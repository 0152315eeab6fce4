"""What `<meiHead>` says about the work and the file."""

from notalog.readers.mei.tree import Element, names, text_of


def credits(document: Element) -> dict[str, str]:
    """By the name of the score's field."""
    head = document.find("meiHead")
    if head is None:
        return {}
    found = {
        name: next(filter(None, (_text(each) for path in paths for each in head.iterfind(path))), "")
        for name, paths in names("credits").items()
    }
    for name, roles in names("roles").items():
        people = (each for each in head.iter(name, "persName") if each.tag == name or each.get("role") in roles)
        found[name] = next(filter(None, map(text_of, people)), "")
    return found


def _text(element: Element) -> str:
    """A title comes without its subtitles."""
    own = " ".join((element.text or "").split()) if element.tag == "title" else ""
    return own or text_of(element) or element.get("isodate", "")
