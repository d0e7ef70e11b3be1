"""Compiles the kernel whenever Bracework is built or installed. The compiler is a Python package, Zig's.

Run with one of Zig's targets, such as x86_64-windows-gnu, this only shows that the kernel compiles for it.
"""

import os
import platform
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Fused multiplication would make the results depend on the processor.
FLAGS = "-std=c11 -O3 -s -shared -fPIC -fvisibility=hidden -ffreestanding -fno-math-errno -ffp-contract=off"
FLAGS += " -fno-stack-protector -mcpu=baseline"
SYSTEMS = {"linux": "linux-none", "win32": "windows-gnu", "darwin": "macos.11.0"}


def target() -> tuple[str, str]:
    """This Python's processor and system, as Zig names them, and as a wheel's tag does."""
    machine = sysconfig.get_platform().rpartition("-")[2] if sys.platform != "darwin" else platform.machine()
    processor = {"amd64": "x86_64", "arm64": "aarch64"}.get(machine, machine)
    tag = f"macosx_11_0_{machine}" if sys.platform == "darwin" else sysconfig.get_platform().replace("-", "_")
    return f"{processor}-{SYSTEMS[sys.platform]}", tag


def compile_kernel(sources: Path, zig_target: str, library: Path, *more: str) -> None:
    # macOS loads only what is linked to its system library.
    libraries = [] if "macos" in zig_target else ["-nostdlib", "-Wl,--no-undefined"]
    command = [sys.executable, "-m", "ziglang", "cc", "-target", zig_target, *FLAGS.split(), *libraries, *more]
    caches = dict.fromkeys(("ZIG_GLOBAL_CACHE_DIR", "ZIG_LOCAL_CACHE_DIR"), str(library.parent / "cache"))
    subprocess.run([*command, "-o", library, *sorted(sources.glob("*.c"))], check=True, env=os.environ | caches)


class KernelHook(BuildHookInterface):
    """The library has the name of an extension module, so that Python and PyInstaller can find it."""

    def initialize(self, version: str, build_data: dict) -> None:
        self._folder, (zig_target, tag) = tempfile.TemporaryDirectory(), target()
        name = "_bracework_kernel" + (".pyd" if sys.platform == "win32" else ".so")
        library = Path(self._folder.name, "kernel.dll" if sys.platform == "win32" else "kernel.so")
        compile_kernel(Path(self.root, "kernel"), zig_target, library)
        build_data |= {"pure_python": False, "tag": f"py3-none-{tag}"}
        build_data["force_include"][str(library)] = name

    def finalize(self, version: str, build_data: dict, artifact_path: str) -> None:
        self._folder.cleanup()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        compile_kernel(Path(__file__).parent, sys.argv[1], Path(folder, "kernel"), "-Wall", "-Werror")
