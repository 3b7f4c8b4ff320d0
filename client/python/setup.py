"""Generates parley.v1 from the repository's .proto files whenever the package is built."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent


def find(tool: str, debian_package: str) -> str:
    path = shutil.which(tool)
    if path is None:
        raise SystemExit(f"{tool} is not on the PATH; Debian has it in {debian_package}")
    return path


def generate() -> None:
    if (HERE / "PKG-INFO").exists():
        return  # An sdist carries the generated code, so it builds without protoc.
    protos = HERE.parent.parent / "proto/src/main/proto"
    if not protos.is_dir():
        raise SystemExit(f"{protos} is missing: build from a whole checkout, or from an sdist")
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


setup(cmdclass={"build_py": BuildPy, "sdist": Sdist})
