"""What the C++ client's headers declare, as libclang reads them."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from clang.cindex import AccessSpecifier, AvailabilityKind, Cursor, CursorKind, Diagnostic, Index

from checkout import PROTOS, ROOT, run
from surface import Surface

CLASSES = (CursorKind.CLASS_DECL, CursorKind.STRUCT_DECL)
FUNCTIONS = (CursorKind.FUNCTION_DECL, CursorKind.CXX_METHOD, CursorKind.CONSTRUCTOR)
ALIASES = (CursorKind.TYPE_ALIAS_DECL, CursorKind.TYPEDEF_DECL)


class CppApi(Surface):
    name = "cpp"

    def __init__(self, include: Path = ROOT / "client/cpp/include") -> None:
        self.include = include

    def describe(self) -> list[str]:
        headers = sorted(path.relative_to(self.include) for path in self.include.rglob("*.h"))
        facts = [f"{header}: is a header" for header in headers]
        for cursor in self.parse(headers).get_children():
            if cursor.location.file and self.include in Path(cursor.location.file.name).parents:
                facts += declaration(cursor.spelling, cursor)
        return facts

    def parse(self, headers: list[Path]) -> Cursor:
        with TemporaryDirectory() as generated:
            run("protoc", f"-I{PROTOS}", f"--cpp_out={generated}", *PROTOS.rglob("*.proto"))
            source = Path(generated, "all.cpp")
            source.write_text("".join(f'#include "{header}"\n' for header in headers))
            flags = ["-std=c++17", f"-I{self.include}", f"-I{generated}"]
            unit = Index.create().parse(str(source), flags)
        errors = [str(note) for note in unit.diagnostics if note.severity >= Diagnostic.Error]
        if errors:
            raise SystemExit("\n".join(errors))
        return unit.cursor


def declaration(subject: str, cursor: Cursor) -> Iterator[str]:
    if cursor.kind == CursorKind.NAMESPACE:
        if cursor.spelling != "internal":
            yield from members(subject, cursor)
    elif cursor.kind in CLASSES:
        yield from class_facts(subject, cursor)
    elif cursor.kind in FUNCTIONS:
        yield from calls(subject, cursor)
    elif cursor.kind == CursorKind.ENUM_DECL:
        yield f"{subject}: is an enum{' class' if cursor.is_scoped_enum() else ''}"
        yield from members(subject, cursor)
    elif cursor.kind == CursorKind.ENUM_CONSTANT_DECL:
        yield f"{subject}: equals {cursor.enum_value}"
    elif cursor.kind in ALIASES:
        yield f"{subject}: stands for {cursor.underlying_typedef_type.spelling}"
    elif cursor.kind.is_declaration() and cursor.spelling:
        yield f"{subject}: has type {cursor.type.spelling}"


def members(scope: str, cursor: Cursor) -> Iterator[str]:
    for member in filter(is_usable, cursor.get_children()):
        yield from declaration(f"{scope}::{member.spelling}", member)


def class_facts(subject: str, cursor: Cursor) -> Iterator[str]:
    yield f"{subject}: is a class"
    yield from members(subject, cursor)
    usable = list(filter(is_usable, cursor.get_children()))
    for base in (member for member in usable if member.kind == CursorKind.CXX_BASE_SPECIFIER):
        yield f"{subject}: extends {base.type.spelling}"
    # An initialiser in braces depends on their order.
    fields = [member for member in usable if member.kind == CursorKind.FIELD_DECL]
    for position, field in enumerate(fields, start=1):
        yield f"{subject}::{field.spelling}: is field {position}"


def calls(subject: str, function: Cursor) -> Iterator[str]:
    """A fact for each number of arguments, so that a new parameter with a default loses none."""
    parameters = list(function.get_arguments())
    required = sum("=" not in (token.spelling for token in p.get_tokens()) for p in parameters)
    qualifiers = function.type.spelling.rpartition(")")[2]
    static = "static " if function.is_static_method() else ""
    for count in range(required, len(parameters) + 1):
        types = ", ".join(parameter.type.spelling for parameter in parameters[:count])
        yield f"{subject}: {static}({types}){qualifiers} -> {function.result_type.spelling}"


def is_usable(member: Cursor) -> bool:
    deleted = member.availability == AvailabilityKind.NOT_AVAILABLE
    return bool(member.access_specifier != AccessSpecifier.PRIVATE) and not deleted
