"""Writes Eiffel projects of a chosen size, to see how the cost of the analysis grows. A size gives the same text."""

import random
from collections.abc import Iterator
from pathlib import Path

SEED = 1
FAMILY = 5
BRANCHING_ROUTINES = 200
# The file of the inputs that are one class.
SUBJECT = "subject.e"

NODE = """class NODE
feature
	left, right: NODE
	value: INTEGER
	set_left (n: NODE) do left := n end
	set_right (n: NODE) do right := n end
	set_value (v: INTEGER) do value := v end
end
"""

ROUTINES = """
	push (n: NODE)
		do
			n.set_right (first)
			if first = Void then last := n end
			first := n
			count := count + 1
		end
	find (v: INTEGER): NODE
		do
			from Result := first until Result = Void or else Result.value = v loop
				Result := Result.right
			end
		end
	reverse
		local done, rest, next: NODE
		do
			from rest := first; last := first until rest = Void loop
				next := rest.right; rest.set_right (done); done := rest; rest := next
			end
			first := done
		end
	step (v: INTEGER)
		local n: NODE
		do
			n := find (v)
			if n = Void then create n; push (n) else n.set_value (v + {number}) end
		end
	share (other: {supplier})
		do
			other.push (last)
			helper := other
		end
	delegate (v: INTEGER)
		do
			helper.step (v)
			if peer.find (v) /= Void then peer.reverse end
		end
	run (v: INTEGER)
		do
			step (v)
			if v > {number} then {call} else reverse end
		end
"""


def write_classes(folder: Path, count: int) -> None:
    """Families of a deferred class and its heirs. Each class is a client of an earlier class and of an earlier family,
    so that calls are bound both statically and dynamically, and chains of calls lengthen with the project."""
    chance = random.Random(SEED)
    (folder / "node.e").write_text(NODE)
    for number in range(count):
        family = number // FAMILY
        if number % FAMILY == 0:
            (folder / f"family_{family}.e").write_text(
                f"deferred class FAMILY_{family}\nfeature\n"
                "\tfind (v: INTEGER): NODE deferred end\n\treverse deferred end\nend\n"
            )
        supplier = f"PART_{chance.randrange(max(number, 1))}"
        call = "helper.run (v - 1)" if number > 0 else "count := 0"
        (folder / f"part_{number}.e").write_text(
            f"class PART_{number}\ninherit FAMILY_{family}\nfeature\n\tfirst, last: NODE\n\tcount: INTEGER\n"
            f"\thelper: {supplier}\n\tpeer: FAMILY_{chance.randrange(max(family, 1))}"
            f"{ROUTINES.format(number=number, supplier=supplier, call=call)}end\n"
        )


def instructions(chance: random.Random) -> Iterator[str]:
    while True:
        target, source = chance.sample(["a", "b", "c", "x", "y"], 2)
        side = chance.choice(["left", "right"])
        yield chance.choice(
            [f"{target} := {source}", f"{target} := {source}.{side}", f"{target}.set_{side} ({source})"]
        )


def write_branches(folder: Path, branches: int) -> None:
    """Routines of conditionals in a row, each of which moves references, so that the runs double with each."""
    instruction = instructions(random.Random(SEED))
    (folder / "node.e").write_text(NODE)
    lines = ["class BRANCHES", "feature", "\ta, b, c: NODE"]
    for number in range(BRANCHING_ROUTINES):
        lines += [f"\tchoose_{number} (n: NODE; v: INTEGER)", "\t\tlocal x, y: NODE", "\t\tdo", "\t\t\tx := n; y := a"]
        for branch in range(branches):
            lines.append(f"\t\t\tif v \\\\ {branch + 2} = 0 then {next(instruction)} else {next(instruction)} end")
        lines.append("\t\tend")
    (folder / "branches.e").write_text("\n".join([*lines, "end\n"]))


def write_subject(folder: Path, features: list[str]) -> None:
    (folder / "item.e").write_text("class ITEM feature value: INTEGER set_value (v: INTEGER) do value := v end end\n")
    (folder / SUBJECT).write_text("\n".join(["class SUBJECT feature " + features[0], *features[1:], "end\n"]))


def names(stem: str, count: int) -> list[str]:
    return [f"{stem}_{number}" for number in range(count)]


def write_arguments(folder: Path, count: int) -> None:
    """Each argument is written and the next one read, so that any two have a conflict."""
    arguments = names("a", count)
    following = arguments[1:] + arguments[:1]
    body = [f"\t\t\t{one}.set_value (n); n := {other}.value" for one, other in zip(arguments, following, strict=True)]
    header = f"\tmix ({', '.join(arguments)}: ITEM)"
    write_subject(folder, ["", header, "\t\tlocal n: INTEGER", "\t\tdo", *body, "\t\tend"])


def write_locals(folder: Path, count: int) -> None:
    """The second line comes after all the assignments."""
    variables = names("x", count)
    assignments = " ".join(f"{variable} := a" for variable in variables)
    write_subject(folder, [f"spread (a: ITEM) local {', '.join(variables)}: ITEM do {assignments}", "\t\tend"])


def write_setters(folder: Path, count: int) -> None:
    features = [f"\t{name}: ITEM\n\tset_{name} (v: ITEM) do {name} := v end" for name in names("part", count)]
    write_subject(folder, ["", *features])


def write_conditionals(folder: Path, count: int) -> None:
    variables = names("x", count)
    body = [f"\t\t\tif n = {number} then {variable} := a end" for number, variable in enumerate(variables)]
    write_subject(folder, ["", "\tpick (a: ITEM; n: INTEGER)", f"\t\tlocal {', '.join(variables)}: ITEM", "\t\tdo", *body, "\t\tend"])


def write_misspelt(folder: Path, count: int) -> None:
    """Each of as many attributes is misspelt once."""
    features = [f"\t{name}: INTEGER\n\tget_{name}: INTEGER do Result := x{name} end" for name in names("amount", count)]
    write_subject(folder, ["", *features])
