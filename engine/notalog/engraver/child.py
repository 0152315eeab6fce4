"""The process in which Verovio runs: a JSON request on standard input, one JSON line for each page and document."""

import json
import os
import sys
import tempfile


def main() -> None:
    import verovio

    request = json.load(sys.stdin)
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    with tempfile.TemporaryFile() as log:
        # Verovio writes its warnings straight to these descriptors.
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
        toolkit = verovio.toolkit()
        options = {"xmlIdSeed": 1, **request["options"]}
        if "svgAdditionalAttribute" in options:  # One that is named twice is written twice, which is not XML.
            options["svgAdditionalAttribute"] = list(dict.fromkeys(options["svgAdditionalAttribute"]))
        toolkit.setOptions(options)
        for text in request["texts"]:
            pages = toolkit.getPageCount() if toolkit.loadData(text) else 0
            for page in range(1, pages + 1):
                print(json.dumps({"output": toolkit.renderToSVG(page), "of": pages}), file=answers)
            os.lseek(log.fileno(), 0, os.SEEK_SET)
            print(json.dumps({"log": os.read(log.fileno(), 2**20).decode(errors="replace")}), file=answers)
            os.lseek(log.fileno(), 0, os.SEEK_SET)
            os.ftruncate(log.fileno(), 0)


if __name__ == "__main__":
    main()
