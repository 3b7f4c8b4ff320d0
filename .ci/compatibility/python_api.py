"""The names that the Python client exports, read from its source."""

import ast
from collections.abc import Iterator
from pathlib import Path

from checkout import ROOT
from surface import Surface

# `Client.open` makes it, from parts that are private.
NOT_PUBLIC = {"parley.Session.__init__"}


class PythonApi(Surface):
    name = "python"

    def __init__(self, package: Path = ROOT / "client/python/src/parley") -> None:
        self.package = package

    def describe(self) -> list[str]:
        facts = [
            f"parley.{path.stem}: is a module"
            for path in self.package.glob("[!_]*")
            if path.suffix == ".py" or (path / "__init__.py").exists()
        ]
        exports = self.definition("parley", "__all__")
        assert isinstance(exports, ast.Assign)
        for name in ast.literal_eval(exports.value):
            facts += declaration(f"parley.{name}", self.definition("parley", name))
        return facts

    def definition(self, module: str, name: str) -> ast.stmt:
        """Follows imports to the statement that defines a name."""
        path = self.package.joinpath(*module.split(".")[1:])
        file = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
        for statement in ast.parse(file.read_text()).body:
            if name in defined_by(statement):
                return statement
            if isinstance(statement, ast.ImportFrom) and statement.module:
                for alias in statement.names:
                    if (alias.asname or alias.name) == name:
                        return self.definition(statement.module, alias.name)
        raise SystemExit(f"{file} does not define {name}")


def defined_by(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef):
        return [statement.name]
    if isinstance(statement, ast.Assign):
        return [ast.unparse(target) for target in statement.targets]
    if isinstance(statement, ast.AnnAssign):
        return [ast.unparse(statement.target)]
    return []


def declaration(subject: str, statement: ast.stmt) -> Iterator[str]:
    if isinstance(statement, ast.ClassDef):
        yield from class_facts(subject, statement)
    elif isinstance(statement, ast.FunctionDef | ast.AsyncFunctionDef):
        yield from function_facts(subject, statement)
    else:
        yield f"{subject}: is an attribute"


def class_facts(subject: str, definition: ast.ClassDef) -> Iterator[str]:
    yield f"{subject}: is a class"
    for base in definition.bases:
        yield f"{subject}: extends {ast.unparse(base)}"
    for statement in definition.body:
        for name in filter(is_public, defined_by(statement)):
            if f"{subject}.{name}" not in NOT_PUBLIC:
                yield from declaration(f"{subject}.{name}", statement)
    for node in ast.walk(definition):
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            if ast.unparse(node.value) == "self" and is_public(node.attr):
                yield f"{subject}.{node.attr}: is an attribute"


def function_facts(subject: str, function: ast.FunctionDef | ast.AsyncFunctionDef) -> Iterator[str]:
    decorators = {ast.unparse(decorator) for decorator in function.decorator_list}
    if decorators & {"property", "cached_property"}:
        yield f"{subject}: is an attribute"
        return
    yield f"{subject}: is a {'function' if isinstance(function, ast.FunctionDef) else 'coroutine'}"
    for decorator in decorators & {"staticmethod", "classmethod"}:
        yield f"{subject}: is a {decorator}"

    given = function.args
    positional = [p for p in given.posonlyargs + given.args if p.arg not in ("self", "cls")]
    defaults = dict(zip(reversed(positional), reversed(given.defaults)))
    defaults |= {p: value for p, value in zip(given.kwonlyargs, given.kw_defaults) if value}
    for position, parameter in enumerate(positional, start=1):
        yield f"{subject}: takes {parameter.arg} at position {position}"
    for parameter in positional + given.kwonlyargs:
        if parameter not in given.posonlyargs:
            yield f"{subject}: takes {parameter.arg} by name"
        if parameter in defaults:
            yield f"{subject}: defaults {parameter.arg} to {ast.unparse(defaults[parameter])}"
        else:
            yield f"{subject}: requires {parameter.arg}"
    if given.vararg:
        yield f"{subject}: takes any more by position"
    if given.kwarg:
        yield f"{subject}: takes any more by name"


def is_public(name: str) -> bool:
    return not name.startswith("_") or name.endswith("__")
