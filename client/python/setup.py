"""Takes the version from the checkout's pom.xml, and generates parley.v1 from its .proto files."""

import shutil
import subprocess
from email import message_from_string
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
SDIST_METADATA = HERE / "PKG-INFO"


def in_checkout(name: str) -> Path:
    path = HERE.parent.parent / name
    if not path.exists():
        raise SystemExit(f"{path} is missing: build from a whole checkout, or from an sdist")
    return path


def version() -> str:
    if SDIST_METADATA.exists():
        return str(message_from_string(SDIST_METADATA.read_text(encoding="utf-8"))["Version"])
    return ElementTree.parse(in_checkout("pom.xml")).findtext("{*}version", "")


def find(tool: str, debian_package: str) -> str:
    path = shutil.which(tool)
    if path is None:
        raise SystemExit(f"{tool} is not on the PATH; Debian has it in {debian_package}")
    return path


def generate() -> None:
    if SDIST_METADATA.exists():
        return  # An sdist carries the generated code, so it builds without protoc.
    protos = in_checkout("proto/src/main/proto")
    protoc = find("protoc", "protobuf-compiler")
    plugin = find("grpc_python_plugin", "protobuf-compiler-grpc")
    for stale in (HERE / "src/parley/v1").glob("*_pb2*"):
        stale.unlink()
    files = sorted(str(file.relative_to(protos)) for file in protos.rglob("*.proto"))
    out = HERE / "src"
    for arguments in (
        [f"--python_out={out}", f"--pyi_out={out}", *files],
        [f"--plugin=protoc-gen-grpc={plugin}", f"--grpc_out={out}", "parley/v1/planner.proto"],
    ):
        subprocess.run([protoc, *arguments], cwd=protos, check=True)


class BuildPy(build_py):
    def run(self) -> None:
        generate()
        super().run()


class Sdist(sdist):
    def run(self) -> None:
        generate()
        super().run()


setup(version=version(), cmdclass={"build_py": BuildPy, "sdist": Sdist})
