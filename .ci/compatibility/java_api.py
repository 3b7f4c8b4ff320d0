"""The public Java types, which japicmp judges against the release's stubs."""

import re
from collections.abc import Iterator
from functools import cache, cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from checkout import ROOT, class_path, jars, java, run
from surface import Surface

JAPICMP_VERSION = "0.23.1"

TYPE_NAME = re.compile(r"\b(?:class|interface|enum|record) (\w+)")
ARRAY_ARGUMENT = re.compile(r"<[^()]*\[][^()]*>")


class JavaApi(Surface):
    name = "java"

    @cached_property
    def stubs(self) -> str:
        return java("Stubs", *written_jars())

    def describe(self) -> list[str]:
        return declared_in(self.stubs)

    def record(self, release: Path) -> None:
        self.baseline(release).write_text(self.stubs)

    def released_facts(self, release: Path) -> set[str]:
        return set(declared_in(self.baseline(release).read_text()))

    def breaks(self, release: Path) -> list[str]:
        libraries = class_path([jar for jar in jars() if jar not in written_jars()])
        with TemporaryDirectory() as folder:
            released = compile_stubs(self.baseline(release).read_text(), libraries, Path(folder))
            report = Path(folder, "report.xml")
            run(
                *("java", "-jar", japicmp(), "--no-annotations", "--only-modified"),
                *("--old", released, "--old-classpath", libraries),
                *("--new", ";".join(map(str, written_jars()))),
                *("--new-classpath", class_path(jars())),
                *("--exclude", "*.internal", "--xml-file", report),
            )
            judged = incompatibilities(ElementTree.parse(report).getroot())
        # japicmp does not see the arrays in Optional<double[]>, so these keep their spelling.
        lost = self.released_facts(release) - self.facts
        return judged + sorted(f"lost {fact}" for fact in lost if ARRAY_ARGUMENT.search(fact))


def written_jars() -> list[Path]:
    """Parley's own, but for the generated code, which follows from the .proto files."""
    return [jar for jar in jars() if re.match(r"parley-(?!proto-)", jar.name)]


@cache
def japicmp() -> Path:
    folder = ROOT / "target/japicmp"
    artifact = f"com.github.siom79.japicmp:japicmp:{JAPICMP_VERSION}:jar:jar-with-dependencies"
    run(
        *("mvn", "--batch-mode", "--quiet", "--non-recursive", "dependency:copy"),
        *(f"-Dartifact={artifact}", f"-DoutputDirectory={folder}"),
    )
    return folder / f"japicmp-{JAPICMP_VERSION}-jar-with-dependencies.jar"


def declared_in(stubs: str) -> list[str]:
    """Each declaration, after the name of the package or type that holds it."""
    facts = []
    scope: list[str] = []
    for line in filter(None, map(str.strip, stubs.splitlines())):
        if line.startswith("package "):
            scope = [line.removeprefix("package ").rstrip(";")]
        elif line == "}":
            scope.pop()
        elif not line.startswith(("private ", ";")):
            facts.append(f"{'.'.join(scope)}: {line.partition(' {')[0].rstrip(',;')}")
            if line.endswith("{"):
                scope.append(TYPE_NAME.findall(line)[0])
    return facts


def compile_stubs(stubs: str, libraries: str, folder: Path) -> Path:
    sources = []
    for index, unit in enumerate(stubs.strip().split("\n\n")):
        source = folder / str(index) / f"{TYPE_NAME.findall(unit)[0]}.java"
        source.parent.mkdir()
        source.write_text(unit)
        sources.append(source)
    classes, jar = folder / "classes", folder / "released.jar"
    run("javac", "--release", "17", "-proc:none", "-cp", libraries, "-d", classes, *sources)
    run("jar", "--create", "--file", jar, "-C", classes, ".")
    return jar


def incompatibilities(report: ElementTree.Element) -> list[str]:
    """Every change in japicmp's report that breaks either sources or binaries."""
    return sorted(
        f"{name}: {change.get('type')}"
        for owner in report.iterfind("classes/class")
        for name, change in changes(owner.attrib["fullyQualifiedName"], owner)
        if "false" in (change.get("binaryCompatible"), change.get("sourceCompatible"))
    )


def changes(name: str, element: ElementTree.Element) -> Iterator[tuple[str, ElementTree.Element]]:
    """Each change under an element, with the name of the class or member that it is in."""
    if element.tag in ("constructor", "method", "field"):
        name += f".{element.get('name')}"
    if element.tag == "compatibilityChange":
        yield name, element
    for child in element:
        yield from changes(name, child)
