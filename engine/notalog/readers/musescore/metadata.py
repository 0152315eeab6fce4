"""The title and the names: from the score's properties, or else from the frame at the head of the first page."""

from notalog.readers.musescore.state import Reading
from notalog.readers.musescore.values import fields, text_of, word
from notalog.readers.xml import Element
from notalog.score import Score

# What MuseScore 4 puts in a new score, and many users leave there.
_PLACEHOLDERS = ("", "Untitled score", "Untitled Score", "Composer / arranger", "Title", "Composer")


def read_metadata(reading: Reading, score: Score, music: Element) -> None:
    tags = {
        tag.get("name"): text for tag in music.iterchildren("metaTag") if (text := text_of(tag)) not in _PLACEHOLDERS
    }
    printed: dict[str, str] = {}
    for given in map(fields, music.iterfind("Staff[1]/VBox[1]/Text")):
        printed.setdefault(word(given, "style").lower(), text_of(given.get("text")))
    titles = (tags.get(name) for name in ("workTitle", "movementTitle"))
    score.title = ": ".join(dict.fromkeys(filter(None, titles))) or printed.get("title", "")
    score.composer = tags.get("composer") or printed.get("composer", "")
    score.lyricist = tags.get("lyricist") or tags.get("poet") or printed.get("lyricist") or printed.get("poet", "")
    score.rights, score.encoded = tags.get("copyright", ""), tags.get("creationDate", "")
    boxes = music.findall("Staff")[0].iterchildren("VBox", "HBox", "TBox")
    taken = f"{score.title} {score.composer} {score.lyricist} {score.rights}"
    for frame in (text for box in boxes for text in box.iterchildren("Text")):
        if text_of(frame.find("text")) not in taken:
            reading.not_read(reading.staves[0], 0, frame, "further texts in frames, such as a subtitle or more verses")
            break
