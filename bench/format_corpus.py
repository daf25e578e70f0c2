#!/usr/bin/env python3
"""Format a copy of each class of a corpus twice, and compare the tokens with a lexer that is not the formatter's."""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from frames_experiment import share

TOKEN = re.compile(
    rb'--[^\r\n]*|"([^"\r\n]*)[\[{][ \t]*\r?\n(?s:.*?)^[ \t]*[\]}]\1"|"(?:%\s+%|%.|[^"%\r\n])*"'
    rb"|'(?:%/\w+/|%.|[^'])[\x80-\xbf]*'|\w+|\S",
    re.M,
)
AT_ONCE = 500


def tokens_of(text: bytes) -> list[bytes]:
    return [token[0] for token in TOKEN.finditer(text.replace(b"\xc2\xa0", b" "))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="eiffel-lens")
    parser.add_argument("corpora", type=Path, nargs="+")
    given = parser.parse_args()
    files = sorted(file for corpus in given.corpora for file in corpus.rglob("*.e") if file.is_file())
    changed = refused = faults = 0
    for start in range(0, len(files), AT_ONCE):
        with tempfile.TemporaryDirectory() as scratch:
            copies = {shutil.copyfile(file, Path(scratch) / f"{n}.e"): file for n, file in enumerate(files[start : start + AT_ONCE])}
            command = [str(given.binary), "format", scratch]
            complaints = subprocess.run(command, capture_output=True, text=True, check=False).stderr
            again = subprocess.run([*command, "--check"], capture_output=True, text=True, check=False).stdout
            for copy, file in copies.items():
                before, after = file.read_bytes(), copy.read_bytes()
                changed += before != after
                refused += f"{copy}:" in complaints
                fault = "other tokens" if before != after and tokens_of(before) != tokens_of(after) else ""
                fault += "a second run changes it" if f"{copy} " in again else ""
                fault += "refused though it parses" if f"{copy}: left" in complaints else ""
                if fault:
                    faults += 1
                    print(f"  {file}: {fault}")
    print(f"changed: {share(changed, len(files))}; left alone with a message: {refused}; faults: {faults}")
    sys.exit(faults > 0)


if __name__ == "__main__":
    main()
