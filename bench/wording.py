#!/usr/bin/env python3
"""Counts the lenses and hovers of a project that show the insides of the analysis or of a library.

Usage: wording.py SERVER ECF... [--seed N] [--show]. docs/measurements/precision.md has the method.
"""

import argparse
import json
import random
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from lsp_client import Client, at, read_source

LENSES = 200
HOVERS = 50
LONGEST_LENS = 100
NOTATION = re.compile(r"\*\*|\[\]|\)\*|\{[A-Z_0-9]+\}|\b(area|area_v2|budget|external)\b")
SENTENCES = set(
    "pure changes the items of what leads to once functions hold and more does input or output runs agents agent in "
    "calls unknown code current result".split()
)
NAME = re.compile(r"--.*|\"(?:%.|[^\"%])*\"|([A-Za-z]\w*)")


def routines_of(server: str, ecf: Path) -> list[tuple[Path, int]]:
    output = subprocess.run([server, "frames", ecf, "--format", "json"], capture_output=True, check=False).stdout
    return sorted({(Path(row["file"]).resolve(), row["line"] - 1) for row in json.loads(output)["routines"]})


def lenses(client: Client, routines: list[tuple[Path, int]], rng: random.Random) -> Iterator[tuple[str, str]]:
    for path, line in rng.sample(routines, min(LENSES, len(routines))):
        listed = client.request("textDocument/codeLens", {"textDocument": {"uri": path.as_uri()}})
        for lens in listed:
            if lens["range"]["start"]["line"] == line:
                yield f"{path.name}:{line + 1}", client.request("codeLens/resolve", lens)["command"]["title"]


def whole_hover(client: Client, path: Path, line: int, column: int) -> str:
    while True:
        answer = client.request("textDocument/hover", at(path, line, column))
        text = answer["contents"]["value"] if answer else ""
        if "hover again" not in text:
            return text
        client.request("eiffel-lens/waitUntilIdle", None)


def hovers(client: Client, files: list[Path], rng: random.Random) -> Iterator[tuple[str, str]]:
    """Only those that the analysis has a part in."""
    names = [
        (path, number, match.start())
        for path in files
        for number, line in enumerate(read_source(path).splitlines())
        for match in NAME.finditer(line)
        if match[1]
    ]
    rng.shuffle(names)
    texts = ((f"{path.name}:{line + 1}:{at + 1}", whole_hover(client, path, line, at)) for path, line, at in names)
    analysed = ((place, text) for place, text in texts if "[Details]" in text)
    return (hover for _, hover in zip(range(HOVERS), analysed))


def own_words(hover: str) -> str:
    """Without what quotes the code: declarations, contracts, comments and causes. Also without links and emphasis."""
    text = re.sub(r"(?s)```.*?```|\]\([^)]*\)", "", hover)
    kept = [part for part in text.split("\n\n") if part.startswith(("**", "It may"))]
    return re.sub(r"\*\*(\w[\w ]*)\*\*|, after .*", r"\1", "\n".join(kept))


def shows_insides(text: str, names: list[str], written: set[str]) -> bool:
    """It has the notation of paths, or a name that the project's own text never uses."""
    return bool(NOTATION.search(text)) or not {name.lower() for name in names} <= written


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("server")
    parser.add_argument("ecfs", nargs="+", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--show", action="store_true", help="print every text, and not only those that count")
    options = parser.parse_args()
    for ecf in options.ecfs:
        rng = random.Random(options.seed)
        routines = routines_of(options.server, ecf)
        settings = {"eiffel-lens": {"ecf": str(ecf.resolve())}}
        with Client([options.server, "lsp"], ecf.resolve().parent, settings) as client:
            client.initialize()
            client.request("eiffel-lens/waitUntilIdle", None)
            titles = list(lenses(client, routines, rng))
            texts = [(place, own_words(text)) for place, text in hovers(client, sorted(dict(routines)), rng)]
        written = {word for path in dict(routines) for word in re.findall(r"\w+", read_source(path).lower())}
        bad_lenses = [
            (place, title)
            for place, title in titles
            if len(title) > LONGEST_LENS or shows_insides(title, re.findall(r"[a-z]\w*", title, re.I), written | SENTENCES)
        ]
        bad_hovers = [
            (place, text)
            for place, text in texts
            if shows_insides(text, re.findall(r"[a-z]\w*", " ".join(re.findall("`.*?`", text)), re.I), written)
        ]
        for place, text in titles + texts if options.show else bad_lenses + bad_hovers:
            print(f"  {place}: {text}")
        print(f"{ecf.name}: {len(bad_lenses)} of {len(titles)} lenses, {len(bad_hovers)} of {len(texts)} hovers")


if __name__ == "__main__":
    main()
