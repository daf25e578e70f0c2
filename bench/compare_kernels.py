#!/usr/bin/env python3
"""Compare the embedded kernel with EiffelBase, feature by feature. docs/measurements/robustness.md has the method."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

from lsp_client import Client, Json, ServerError, at, read_source

KERNEL = Path(__file__).resolve().parent.parent / "analysis/project/kernel"
NO_LIBRARY = {"ISE_LIBRARY": "", "ISE_EIFFEL": "", "EIFFEL_LIBRARY": "", "GOBO": ""}

# The actual generic parameter of every container.
ITEM = """class ITEM inherit COMPARABLE HASHABLE undefine is_equal end
feature
    hash_code: INTEGER
    is_less alias "<" (other: like Current): BOOLEAN do Result := hash_code < other.hash_code end
end
"""
# The features of ANY that are compared for every class, and not only for ANY.
REDEFINED = {"copy", "twin", "is_equal", "out"}
SIZED = {"STRING": "STRING_8", "CHARACTER": "CHARACTER_8", "INTEGER": "INTEGER_32", "NATURAL": "NATURAL_32",
         "REAL": "REAL_32", "DOUBLE": "REAL_64"}  # fmt: skip
SCALAR = re.compile(r"(BOOLEAN|POINTER|(CHARACTER|INTEGER|NATURAL|REAL)_\d+)$")
CACHE = re.compile(r"\.internal_\w*(hash_code|name|name_32)$")
CURSOR = re.compile(r"\w+\.(index|active|before|after|iteration_position)$")
STORAGE = {"SPECIAL", "LINKABLE", "BI_LINKABLE"}


@dataclass(frozen=True)
class Signature:
    arguments: tuple[str, ...]
    result: str | None


@dataclass(frozen=True)
class Probe:
    """A routine of one instruction. Its target is `t`, its arguments `a1` and so on, and its result `r`."""

    title: str
    arguments: tuple[tuple[str, str], ...]
    local: tuple[str, str] | None
    instruction: str

    def objects(self) -> dict[str, str]:
        """The type of each operand, and of the result, that is no scalar."""
        entities = [*self.arguments, *([self.local] if self.local else [])]
        return {name: kind for name, kind in entities if not SCALAR.match(kind)}

    def text(self, number: int) -> str:
        """Two lines, of which the second starts after the instruction."""
        arguments = "; ".join(f"{name}: {kind}" for name, kind in self.arguments)
        local = "local {}: {}".format(*self.local) if self.local else ""
        return f"p{number} {f'({arguments})' if arguments else ''} {local} do {self.instruction}\ndo_nothing end\n"


@dataclass(frozen=True)
class Interface:
    features: dict[str, Signature]
    creators: dict[str, Signature]
    ancestors: set[str]


def plain(kind: str) -> str:
    """A type without marks and labels, and with sized names."""
    kind = re.sub(r"\b(detachable|attached|separate) |\w+: ", "", kind.strip()).replace(";", ",")
    return re.sub(r"\w+", lambda word: SIZED.get(word[0], word[0]), kind)


def split_outside_brackets(text: str, separator: str) -> list[str]:
    parts, depth = [""], 0
    for character in text:
        depth += (character in "[({") - (character in "])}")
        if character == separator and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return [part.strip() for part in parts if part.strip()]


def signature_of(completion: Json) -> Signature:
    parts = re.match(r"\w*\s*(?:\((.*)\))?(?::\s*([^=]*))?", completion.get("detail", ""))
    assert parts is not None
    arguments: list[str] = []
    for group in split_outside_brackets(parts[1] or "", ";"):
        names, _, kind = group.partition(":")
        arguments += [plain(kind)] * len(names.split(","))
    return Signature(tuple(arguments), plain(parts[2]) if parts[2] else None)


class Subject:
    """A class of the library, as its header describes it."""

    def __init__(self, file: Path) -> None:
        self.name = file.stem.upper()
        text = re.sub(r"--.*", "", read_source(file))
        header = re.split(rf"\bclass\s+{self.name}\b", text, maxsplit=1)[-1]
        header = re.split(r"^(?:feature|note|end)\b", header, maxsplit=1, flags=re.M)[0]
        self.is_deferred = bool(re.search(rf"\bdeferred\s+class\s+{self.name}\b", text))
        generics = re.match(r"\s*\[(.*?)\]\s*$", header, re.S | re.M)
        self.actuals = {
            formal.split("->")[0].strip(): "TUPLE [ITEM]" if "TUPLE" in formal else "ITEM"
            for formal in split_outside_brackets(generics[1] if generics else "", ",")
        }
        if self.name == "INDEXABLE":
            self.actuals["H"] = "INTEGER"
        self.type = f"{self.name} [{', '.join(self.actuals.values())}]" if self.actuals else self.name
        self._convert_clause = "".join(re.split(r"^convert\b", header, flags=re.M)[1:])

    def conversions(self) -> Iterator[tuple[str, str]]:
        """Pairs of a source type and a target type."""
        for converter in split_outside_brackets(self._convert_clause, ","):
            listed = converter[converter.index("{") + 1 : converter.rindex("}")]
            for other in split_outside_brackets(listed, ","):
                kind = plain(re.sub(r"\w+", lambda word: self.actuals.get(word[0], word[0]), other))
                yield (kind, self.type) if "(" in converter else (self.type, kind)


class Kernel:
    """The answers of eiffel-lens over one of the two kernels."""

    def __init__(self, binary: Path, environment: dict[str, str]) -> None:
        self._binary = binary
        self._environment = environment

    def _server(self, file: Path) -> Client:
        client = Client([str(self._binary), "lsp", "--jobs", "1"], file.parent, {}, self._environment, 600)
        client.initialize()
        return client

    def interfaces(self, folder: Path, subjects: Sequence[Subject]) -> dict[str, Interface]:
        file = folder / "client.e"
        lines = "".join(
            f"p{number} local t:\n{subject.type} do\nt.x\ncreate t.x end\n" for number, subject in enumerate(subjects)
        )
        file.write_text(f"class CLIENT feature\n{lines}end\n")
        with self._server(file) as server:

            def completions(line: int, column: int) -> dict[str, Signature]:
                answer = server.request("textDocument/completion", at(file, line, column))
                return {item["label"]: signature_of(item) for item in answer["items"]}

            parents: dict[str, list[Json]] = {}

            def ancestors(item: Json) -> set[str]:
                if item["name"] not in parents:
                    parents[item["name"]] = server.request("typeHierarchy/supertypes", {"item": item}) or []
                return {item["name"]}.union(*map(ancestors, parents[item["name"]]))

            found = {}
            for number, subject in enumerate(subjects):
                line = 4 * number + 2
                for item in server.request("textDocument/prepareTypeHierarchy", at(file, line, 0)) or []:
                    found[subject.name] = Interface(completions(line + 1, 2), completions(line + 2, 9), ancestors(item))
            return found

    def facts(self, folder: Path, probes: Sequence[Probe]) -> list[set[str]]:
        """What each probe changes, and what it leaves shared."""
        file = folder / "client.e"
        file.write_text(f"class CLIENT feature\n{''.join(probe.text(n) for n, probe in enumerate(probes))}end\n")
        command = [str(self._binary), "frames", str(folder), "--class", "CLIENT", "--jobs", "1", "--format", "json"]
        environment = {**os.environ, **self._environment}
        done = subprocess.run(command, capture_output=True, text=True, env=environment, check=False)
        if done.returncode not in (0, 1):
            sys.exit(f"{' '.join(command)} ended with {done.returncode}: {done.stderr}")
        frames = {routine["feature"]: routine for routine in json.loads(done.stdout)["routines"]}
        facts = [frame_facts(frames[f"p{number}"], probe) for number, probe in enumerate(probes)]
        with self._server(file) as server:
            for number, probe in enumerate(probes):
                if len(probe.objects()) > 1:
                    diagram = server.request("eiffel-lens/aliasDiagram", at(file, 2 * number + 2, 0))
                    facts[number] |= diagram_facts(diagram["dot"], probe)
        return facts


def frame_facts(frame: Json, probe: Probe) -> set[str]:
    facts = {"io"} if frame.get("io") else set()
    for path in frame["changes"]:
        operand = path.split(".")[0]
        if "**" in path:
            facts.add("vague")
        if operand in probe.objects() and not CACHE.search(path):
            is_cursor = CURSOR.match(path) and "CURSOR" not in probe.objects()[operand]
            facts.add(f"cursor {operand}" if is_cursor else f"changes {operand}")
    return facts


def diagram_facts(dot: str, probe: Probe) -> set[str]:
    classes = dict(re.findall(r'^\s*(\w+) \[label=.*tooltip="(\w*)"', dot, re.M))
    attached: defaultdict[str, set[str]] = defaultdict(set)
    fields: defaultdict[str, set[str]] = defaultdict(set)
    for source, target, labels, kind in re.findall(r'(\w+) -> (\w+) \[label=" (.*?) ", class="(\w+)', dot):
        if kind == "variable":
            for label in labels.split(", "):
                attached[label].add(target)
        else:
            fields[source].add(target)

    def reached(name: str) -> set[str]:
        nodes = set(attached[name])
        while more := set().union(*(fields[node] for node in nodes)) - nodes:
            nodes |= more
        return nodes

    def parts(name: str) -> set[str]:
        return set().union(*(fields[node] for node in attached[name]))

    facts = {"vague"} if "**" in dot else set()
    for one, other in combinations(probe.objects(), 2):
        if attached[one] & attached[other]:
            facts.add(f"may-be {one} {other}")
            if len(attached[one] | attached[other]) == 1:
                facts.add(f"must-be {one} {other}")
        elif any(classes.get(node) in STORAGE for node in parts(one) & parts(other)):
            facts.add(f"storage {one} {other}")
        if reached(one) & reached(other):
            facts.add(f"shares {one} {other}")
    return facts


def call_probe(subject: Subject, name: str, signature: Signature, *, creates: bool) -> Probe:
    arguments = tuple((f"a{number}", kind) for number, kind in enumerate(signature.arguments, 1))
    call = f"t.{name} ({', '.join(name for name, _ in arguments)})" if arguments else f"t.{name}"
    if creates:
        return Probe(f"create {subject.name}.{name}", arguments, ("t", subject.type), f"create {call}")
    local = ("r", signature.result) if signature.result else None
    return Probe(f"{subject.name}.{name}", (("t", subject.type), *arguments), local, f"r := {call}" if local else call)


class Tally:
    """For each question, how often it was asked, and each answer on which the kernels differ."""

    def __init__(self) -> None:
        self.asked: Counter[str] = Counter()
        self.differences: defaultdict[str, list[str]] = defaultdict(list)

    def add(self, question: str, difference: str | None) -> None:
        self.asked[question] += 1
        if difference:
            self.differences[question].append(difference)

    def print(self, *, in_full: bool) -> None:
        for question, differences in self.differences.items() if in_full else ():
            print(*(f"{question}: {difference}" for difference in differences), sep="\n")
        print("| Question | Asked | Failed |\n|---|---|---|")
        for question, count in self.asked.items():
            print(f"| {question} | {count} | {len(self.differences[question])} |")


def compare_interfaces(
    subjects: Sequence[Subject], real: dict[str, Interface], model: dict[str, Interface], tally: Tally
) -> Iterator[Probe]:
    """Gives a probe for each feature and conversion whose types both kernels have."""

    def is_known(*types: str) -> bool:
        return set(re.findall(r"\w+", " ".join(types))) <= {*model, "ITEM"}

    for subject in subjects:
        theirs, ours = real[subject.name], model[subject.name]
        for ancestor in sorted((theirs.ancestors | ours.ancestors) & real.keys() - {subject.name}):
            differs = (ancestor in theirs.ancestors) != (ancestor in ours.ancestors)
            verb = "lacks" if ancestor in theirs.ancestors else "adds"
            tally.add("Ancestor", f"{subject.name} {verb} {ancestor}" if differs else None)
        general = set() if subject.name == "ANY" else real["ANY"].features.keys() - REDEFINED
        for creates, wanted, found in (False, theirs.features, ours.features), (True, theirs.creators, ours.creators):
            for name in sorted(wanted.keys() - general):
                signature, other = wanted[name], found.get(name)
                probe = call_probe(subject, name, signature, creates=creates)
                tally.add("Feature is there", None if other else probe.title)
                if other:
                    tally.add("Signature", None if other == signature else f"{probe.title}: {signature}, not {other}")
                    if len(other.arguments) == len(signature.arguments) and is_known(*signature.arguments):
                        yield probe
        for source, target in subject.conversions():
            if is_known(source, target):
                yield Probe(f"{source} to {target}", (("t", source),), ("r", target), "r := t")


QUESTIONS = {
    "changes": "Which operands change",
    "cursor": "Whose cursor moves",
    "io": "Input or output",
    "may-be": "The result may be an operand",
    "must-be": "The result must be an operand",
    "storage": "Two operands, or the result, share storage",
    "shares": "Two operands, or the result, reach one object",
}


def compare_facts(probe: Probe, real: set[str], model: set[str], abstract: set[str], tally: Tally) -> None:
    """The answer about an `abstract` container is a union over its heirs, of which EiffelBase has many more."""
    is_abstract = any(kind.split()[0] in abstract for _, kind in probe.arguments)
    tally.add("EiffelBase answers without `**`", probe.title if "vague" in real else None)
    for kind, question in QUESTIONS.items():
        theirs, ours = ({fact for fact in facts if fact.split()[0] == kind} for facts in (real, model))
        if (theirs or ours) and ("vague" not in real or kind == "io"):
            signs = [f"-{fact}" for fact in sorted(theirs - ours)] + [f"+{fact}" for fact in sorted(ours - theirs)]
            row = "Any answer, where an operand is of a deferred generic class" if is_abstract else question
            tally.add(row, f"{probe.title}: {', '.join(signs)}" if signs else None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("library", type=Path, help="the value of ISE_LIBRARY")
    parser.add_argument("--embedded-in", type=Path, help="take the embedded kernel of this other binary")
    parser.add_argument("--classes", nargs="+", type=str.upper, help="by default, all that the two kernels have")
    parser.add_argument("--list", action="store_true", help="print each difference: `-` is for what the model lacks")
    options = parser.parse_args()

    base = options.library / "library/base"
    files = {file.stem: file for part in ("ise", "elks") for file in sorted((base / part).rglob("*.e"))}
    if "any" not in files:
        sys.exit(f"{base} does not hold EiffelBase")
    subjects = [Subject(files[file.stem]) for file in sorted(KERNEL.rglob("*.e")) if file.stem in files]
    if unknown := set(options.classes or ()) - {subject.name for subject in subjects}:
        sys.exit(f"not in both kernels: {', '.join(sorted(unknown))}")
    chosen = [subject for subject in subjects if not options.classes or subject.name in options.classes]
    real = Kernel(options.binary.resolve(), {**NO_LIBRARY, "ISE_LIBRARY": str(options.library.resolve())})
    model = Kernel((options.embedded_in or options.binary).resolve(), NO_LIBRARY)

    abstract = {subject.name for subject in subjects if subject.is_deferred and subject.actuals}

    tally = Tally()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        (folder / "item.e").write_text(ITEM)
        interfaces = real.interfaces(folder, subjects), model.interfaces(folder, subjects)
        probes = [probe for probe in compare_interfaces(chosen, *interfaces, tally) if probe.objects()]
        for probe, theirs, ours in zip(probes, real.facts(folder, probes), model.facts(folder, probes), strict=True):
            compare_facts(probe, theirs, ours, abstract, tally)
    tally.print(in_full=options.list)


if __name__ == "__main__":
    try:
        main()
    except (OSError, ServerError) as error:
        sys.exit(str(error))
