"""Small scores in MEI and kern, short ways to say what was read, and a way to damage files."""

import io
import random
import re
import zipfile

from notalog.load import parse_score

ONE_STAFF = '<staffGrp><staffDef n="1" clef.shape="G" clef.line="2"/></staffGrp>'


def staff(*layers, n=1):
    return f'<staff n="{n}">{"".join(f"<layer>{layer}</layer>" for layer in layers)}</staff>'


def notes(text):
    """`c4:8` is an eighth on middle C; attributes follow after commas, as in `f4:4,accid=s,xml:id=a`."""
    written = []
    for word in text.split():
        head, *extras = word.split(",")
        attributes = "".join(' {}="{}"'.format(*extra.split("=")) for extra in extras)
        written.append(f'<note pname="{head[0]}" oct="{head[1]}" dur="{head[3:]}"{attributes}/>')
    return "".join(written)


def mdiv(*bars, definition='meter.count="4" meter.unit="4"', staves=ONE_STAFF):
    measures = (bar if re.match("<(measure|scoreDef|ending)", bar) else f"<measure>{bar}</measure>" for bar in bars)
    section = "\n".join(measures)
    return f"<mdiv><score><scoreDef {definition}>{staves}</scoreDef><section>\n{section}</section></score></mdiv>"


def mei_file(*divisions):
    body = "".join(divisions)
    return f'<mei xmlns="http://www.music-encoding.org/ns/mei"><music><body>{body}</body></music></mei>'.encode()


def mei(*bars, **options):
    return parse_score(mei_file(mdiv(*bars, **options)))


def kern_file(text):
    """Lines end with `;;`, and ` | ` stands for a tab."""
    return "\n".join(line.strip().replace(" | ", "\t") for line in text.split(";;")).encode()


def kern(text):
    return parse_score(kern_file(text))


def heads(score, part=0):
    """`onset:duration:midi` for each head."""
    time = score.wholes
    return " ".join(f"{time(n.onset)}:{time(n.duration)}:{n.midi:g}" for n in score.parts[part].notes)


def pitches(score, part=0):
    return [note.midi for note in score.parts[part].notes]


def spans(score, items):
    return [
        (
            getattr(item, "text", "") or item.kind,
            str(score.wholes(item.onset)),
            item.end and str(score.wholes(item.end)),
        )
        for item in items
    ]


def links(score, kind, part=0):
    places = {note.id: index for index, note in enumerate(score.parts[part].notes)}
    return [(places.get(link.start), places.get(link.end)) for link in score.parts[part].links if link.kind == kind]


def guesses(score):
    return [guess.kind for part in score.parts for guess in part.guesses]


_PIECES = re.compile(r'<[^<>"=]*>|"[^"\n<>]*"|\d+|\w+|\s|.', re.DOTALL)
_ODD = ["", "0", "-1", "7", "99", "65536", "999999999", "9" * 30, "0.001", "1e9", "nan", "²", "é", "x", " ", "\t", "\n"]


def damaged(text, seed):
    """The text with a few values, tokens or lines changed, lost, doubled or swapped."""
    chance = random.Random(seed)
    for _ in range(chance.choice([1, 1, 2, 4])):
        if chance.random() < 0.35:
            pieces = re.split(r"(<\w+ [^<>]*/>)", text) if text[0] == "<" and seed % 2 else text.splitlines(True)
            place, other = chance.randrange(len(pieces)), chance.choice(pieces)
            pieces[place] = chance.choice(["", other, pieces[place] * 2, pieces[place] + other])
        else:
            pieces = _PIECES.findall(text)
            values = [i for i, piece in enumerate(pieces) if piece[0] == '"' or piece.isdigit()]
            place = chance.choice(
                values if values and chance.random() < 0.7 + 0.25 * (text[0] == "<") else range(len(pieces))
            )
            new = chance.choice(
                [chance.choice(_ODD), pieces[chance.choice(values or [0])].strip('"'), chance.choice(pieces)]
            )
            pieces[place] = '"' + new.strip('"<>') + '"' if pieces[place][0] == '"' else new
        text = "".join(pieces) or " "
    return text


def archive(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return buffer.getvalue()
