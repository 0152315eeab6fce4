"""Absurd but well-formed files are refused with the cause, and no file is read on a score's say-so."""

import io
import re
import zipfile

import pytest

from format_cases import mdiv, mei_file, staff
from notalog import NotalogError, limits, score_facts
from notalog.load import parse_score
from support import ROOT, backup, level, musicxml, note, wedge, words

WHOLE = note(duration=16)
MEI_NOTE = '<note pname="c" oct="4" dur="4"/>'
LAUGHS = '<!ENTITY a0 "ha">' + "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(9))


def with_doctype(declarations, content):
    return musicxml(content).replace("<score-partwise", f'<!DOCTYPE s SYSTEM "s.dtd" [{declarations}]><score-partwise')


def archive(members, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as packed:
        for name, content in members:
            packed.writestr(name, content)
    return data.getvalue()


def mei_bars(*bars):
    return mei_file(mdiv(*bars))


def parse(content):
    return parse_score(content if isinstance(content, bytes) else content.encode())


REFUSED = {
    "nesting": (musicxml("<a>" * 300 + "</a>" * 300), "nested deeper"),
    "parts": (musicxml(parts=[[""]] * 501), "500 parts"),
    "voices": (musicxml(*(note(extra=f"<voice>{n}</voice>") for n in range(65))), "64 voices"),
    "chord": (musicxml(note() + note(before="<chord/>") * 256), "bar 1.* 256 notes at once"),
    "overlaps": (musicxml((note(duration=400) + backup(399)) * 257), "256 notes at once"),
    "marks": (musicxml(level("p") * 101 + WHOLE), "100 marks at once"),
    "hairpins": (musicxml(wedge("<") * 101 + WHOLE), "100 hairpins at once"),
    "lyrics": (musicxml(note(extra="<lyric><text>a</text></lyric>" * 501)), "500 elements"),
    "long head": (musicxml(note() + note(before="<chord/>", duration=999_999_999)), "whole notes"),
    "far mark": (musicxml(level("p", offset=999_999_999) + WHOLE), "whole notes"),
    "far ticks": (musicxml(note(duration=1) + level("p", offset=999_999_998), divisions=3 * 10**8), "ticks"),
    "key": (musicxml(WHOLE, attributes="<key><fifths>99999999</fifths></key>"), "a key .* limit"),
    "laughs": (with_doctype(LAUGHS, words("&a9;")), "not expanded"),
    "entity in an attribute": (with_doctype('<!ENTITY a "b">', note(attributes='id="&a;"')), "&a; is not expanded"),
    "unknown entity in an attribute": (with_doctype("", note(attributes='id="a&b;"')), "'b' not defined"),
    "members": (archive((str(n), "") for n in range(10_001)), "10,000 members"),
    "bzip2": (archive([("a.xml", musicxml(WHOLE))], zipfile.ZIP_BZIP2), "Deflate"),
    "MEI repeats": (mei_bars(staff(MEI_NOTE), *[staff("<mRpt/>" * 10)] * 12), "repeat signs"),
    "MEI tuplets": (mei_bars(staff('<tuplet num="997" numbase="2">' * 9 + MEI_NOTE + "</tuplet>" * 9)), "limit"),
    "kern splits": ("**kern\n" + "".join("\t".join(["*^"] * 2**n) + "\n" for n in range(11)), "1,000 spines"),
    "kern ties": ("**kern\n" + "[4c " * 300 + "\n" + "4d] " * 300 + "\n*-\n", "256 notes at once"),
    "ABC voices": ("X:1\nK:C\n" + "".join(f"V:{n}\nC|\n" for n in range(501)), "500 parts"),
    "ABC notes": ("X:1\nK:C\n" + "C" * 500_001, "500,000 notes"),
    "ABC bars": ("X:1\nK:C\n" + "Z9999|" * 11, "100,000 bars"),
    "ABC macros": (f"X:1\nm:h={'.' * 9999}\nK:C\n" + "h" * 9999, "1,000,000 characters from macros"),
    "ABC notes from macros": (f"X:1\nm:h={'C' * 999}\nK:C\n" + "h" * 999, "500,000 notes"),
    "ABC order of parts": ("X:1\nP:((((A99)99)99)99)99\nK:C\nP:A\nC|", "order of parts .* 100,000"),
    "ABC tunes": ("X:1\nK:C\n" * 20_001, "20,000 tunes"),
    "ABC header for every tune": ("L:1/4\n" * 2000 + "X:1\nK:C\n" * 2000, "2,000,000 symbols"),
    "ABC overlays": ("X:1\nK:C\n" + "C&" * 65, "64 voices"),
    "ABC chord": ("X:1\nK:C\n[" + "C" * 257 + "]", "256 notes at once"),
    "ABC signs": ("X:1\nK:C\n" + "." * 501 + "C", "500 signs"),
    "ABC verses": ("X:1\nK:C\nC\n" + "w:a\n" * 502, "500 w: lines"),
    "ABC length": ("X:1\nL:999\nK:C\nC9999", "200,000 whole notes"),
    "nested facts": ("title(" + "f(" * 100 + "a" + ")" * 101 + ".", "nested deeper"),
    "wrapping product": ("note(a,p,1,65536*N,4) :- N=65536.", "passes the solver's limit"),
    "wrapping number": ("note(a,p,1,0x100000000,4).", "decimal"),
    "octave": ("note(a,p,1,0,4). pitch(a,c,0,999999999).", "limit of Octave"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_what_is_beyond_a_limit_is_refused(case):
    content, cause = REFUSED[case]
    with pytest.raises(NotalogError, match=cause):
        parse(content)


def test_kern_segments_are_counted_before_they_are_read(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BARS", 2)
    data = b"**kern\n1c\n*-\n" * 3
    assert len(parse_score(data, movement=3).parts[0].notes) == 1
    monkeypatch.delattr("notalog.readers.kern.document.Piece")
    with pytest.raises(NotalogError, match="2 bars; take one movement"):
        parse_score(data)


def test_what_is_just_within_the_limits_is_read():
    [part] = parse(musicxml(*[level("p") * 100 + WHOLE + note(duration=16, before="<chord/>") * 255] * 2)).parts
    assert (len(part.notes), len(part.marks)) == (512, 200)


@pytest.mark.parametrize("text", ["note(N,p,1,N,1) :- N=0..999999999.", "title(a). title(f(T)) :- title(T)."])
def test_facts_without_end_are_refused(monkeypatch, text):
    monkeypatch.setattr(limits, "MAX_GROUNDING_SECONDS", 1)
    with pytest.raises(NotalogError, match="do not come to an end"):
        parse(text)


def test_facts_may_use_ranges_and_arithmetic():
    assert [each.onset for each in parse("note(N,p,1,4*N-4,4) :- N=1..3.").parts[0].notes] == [0, 4, 8]


@pytest.mark.parametrize(
    "template",
    [
        with_doctype('<!ENTITY e SYSTEM "FILE">', words("&e;")),
        musicxml(words('<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="FILE" parse="text"/>') + WHOLE),
        "!!!include: FILE\n**kern\n4c\n*-\n",
        "%abc\n%%abc-include FILE\nX:1\nI:abc-include FILE\nK:C\nC|\n",
        'note(a,p,1,0,4). #include "FILE".',
    ],
    ids=["entity", "XInclude", "kern", "ABC", "facts"],
)
def test_no_other_file_is_read(tmp_path, template):
    other = tmp_path / "other"
    other.write_text('title("hidden words").')
    try:
        result = score_facts(parse(template.replace("FILE", str(other))))
    except NotalogError as error:
        result = str(error)
    assert "hidden words" not in result


def test_the_manual_states_every_limit():
    page = (ROOT / "docs" / "reference" / "limits.md").read_text()
    stated = {int(figure.replace(",", "")) for figure in re.findall(r"\d[\d,]*", page)}
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            assert (value // 2**20 if name.endswith("BYTES") else value) in stated, name
