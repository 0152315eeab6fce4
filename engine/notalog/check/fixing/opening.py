"""Reading a file so that it can be edited."""

from notalog.check.fixing.edits import Editor
from notalog.check.fixing.kern import KernEditor
from notalog.check.fixing.mei import MeiEditor
from notalog.check.fixing.musicxml import MusicXmlEditor
from notalog.readers import MEI_ROOTS, opening, read_as_text
from notalog.readers.kern import read_kern
from notalog.readers.mei import read_mei
from notalog.readers.musicxml import MUSICXML_ROOTS, read_musicxml
from notalog.readers.origins import Origins
from notalog.readers.xml import parse_xml
from notalog.score import Score
from notalog.score.bounds import within_limits
from notalog.score.movements import join_movements
from notalog.writers.splice import Splicer


def open_editor(data: bytes) -> Editor | None:
    """None for a format that has no editor."""
    origins, start = Origins(), opening(data)
    if start.startswith(("!!", "**")):
        return KernEditor(_whole(read_as_text(data, lambda text: read_kern(text, origins)), "kern"), origins, data)
    if not start.startswith("<"):
        return None
    root = parse_xml(data)
    splicer = Splicer(data, root)  # Before reading, which rewrites an MEI tree.
    if root.tag in MUSICXML_ROOTS:
        return MusicXmlEditor(within_limits(read_musicxml(root, origins.items, origins.links)), origins, splicer)
    if root.tag.rpartition("}")[2] in MEI_ROOTS:
        return MeiEditor(_whole(read_mei(root, origins), "mei"), origins, splicer)
    return None


def _whole(movements: list[Score], file_format: str) -> Score:
    score = within_limits(join_movements(movements))
    score.format = file_format
    return score
