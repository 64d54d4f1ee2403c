"""Builds the library with cargo and puts it into the wheel. ISOROOT_LIBRARY names one that is built already."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]


def library() -> Path:
    if built := os.environ.get("ISOROOT_LIBRARY"):
        return Path(built)
    cargo = ["cargo", "rustc", "--release", "--locked", "--lib", "--crate-type", "cdylib", "--no-default-features"]
    subprocess.run([*cargo, "--target-dir", "target/wheel"], cwd=ROOT, check=True)
    return ROOT / "target/wheel/release/libisoroot.so"


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        shutil.copy(library(), Path(self.build_lib) / "isoroot/libisoroot.so")


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class AnyPythonWheel(bdist_wheel):
    """ctypes loads the library, so the wheel depends on the platform but not on the version of Python."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    version=re.findall(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.MULTILINE)[0],
    distclass=BinaryDistribution,
    cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": AnyPythonWheel},
)
