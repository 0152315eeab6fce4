"""Rewriting what MEI before version 4 says in other words."""

import re

from notalog.readers.mei.tree import Element, names, text_of

# Releases were named by their year until 2013, which is also 2.1.
_BEFORE_3 = re.compile(r"20\d\d|[012]\b")
_BEFORE_2013 = re.compile(r"20(0\d|1[012])|[01]\b|2\.0")


def stems_from_2012(element: Element) -> bool:
    """Whether its file is of a version before 2013, or says that it was converted from one."""
    root = element.getroottree().getroot()
    tools = (text_of(each).lower() for each in root.iterfind("meiHead/encodingDesc/appInfo/application"))
    return bool(_BEFORE_2013.match(root.get("meiversion", ""))) or any("mei2012to" in tool for tool in tools)


def modernise(root: Element) -> None:
    version = root.get("meiversion", "").strip()
    if not version and root.find(".//scoredef") is not None:
        version = "2010"
    early = bool(_BEFORE_3.match(version))
    if not (early or version[:1] in ("", "3")):
        return
    tags, attributes = names("old-elements"), names("old-attributes")
    for element in root.iter():
        element.tag = tags.get(element.tag, element.tag)
        for name in attributes.keys() & element.keys():
            if element.get(attributes[name]) is None:
                element.set(attributes[name], element.get(name, ""))
        if played := element.get("dur.ges"):
            if pulses := re.fullmatch(r"(\d{1,8})p?" if early else r"(\d{1,8})p", played.strip()):
                element.set("dur.ppq", pulses[1])
            if early:
                del element.attrib["dur.ges"]
    for channel in root.iter("instrDef") if version else ():
        if channel.get("midi.channel", "").isdecimal():
            channel.set("midi.channel", f"{channel.get('midi.channel')}o")
    for measure in root.iter("measure") if early else ():
        if measure.get("complete") == "i":
            measure.set("metcon", "false")
        for event in measure:  # A line's `dur` was the bar and beat of its end.
            if (end := event.get("dur")) and ("m" in end or _BEFORE_2013.match(version)):
                event.set("tstamp2", event.get("tstamp2", end))
