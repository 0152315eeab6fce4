import re
from base64 import b64decode

from lxml import html

from support import musicxml, notalog_process, note, words


def test_the_page_colours_the_notes_of_each_answer_in_every_part(tmp_path):
    upper = words("&lt;script&gt;") + note("G4", 8) + note("A4", 8)
    (tmp_path / "s.xml").write_text(musicxml(parts=[[upper], [note("C4", 8) + note("E4", 8)]]))
    (tmp_path / "q.lp").write_text("fifth(A, B, Text) :- midi(A, K), midi(B, K - 7), words(_, _, _, _, Text).")
    assert notalog_process("query", "--asp", "q.lp", "s.xml", "-o", "hits.html", cwd=tmp_path).returncode == 0
    page = html.parse(tmp_path / "hits.html")
    [picture] = [b64decode(source.partition(",")[2]).decode() for source in page.xpath("//img/@src")]
    heads = re.findall(r'<g [^>]*class="note"[^>]*>', picture)
    assert (len(heads), sum("#C2185B" in head for head in heads)) == (4, 2)
    assert page.xpath("//h2/text()") == ["Part 1, bar 1, beat 1"] and not page.xpath("//script")
