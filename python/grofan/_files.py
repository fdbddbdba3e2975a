"""Reading a file, and writing one so that a failure leaves the old one as it was."""

import os
import shutil

from ._settings import Path
from .errors import InputError


def read(path: Path) -> bytes:
    with open(os.fspath(path), "rb") as file:
        return file.read()


def write(path: Path, content: bytes) -> None:
    """Replaces a regular file in one step, and writes to a device or a pipe in place."""
    exists = os.path.exists(path)
    if exists and (not os.path.isfile(path) or os.path.abspath(path).startswith(("/dev/", "/proc/"))):
        with open(path, "ab") as file:
            file.write(content)
        return
    target = os.path.realpath(path)
    if exists:
        # Renaming would replace a file that may not be written.
        open(target, "ab").close()
    draft = os.path.join(os.path.dirname(target), f".grofan-{os.urandom(8).hex()}")
    try:
        with open(draft, "xb") as file:
            file.write(content)
        if exists:
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        if os.path.exists(draft):
            os.remove(draft)


def is_gfan(format: str) -> bool:
    """Whether the format of a fan's file is gfan's rather than polymake's."""
    if format not in ("polymake", "gfan"):
        raise InputError(f"`{format}` is not a format: write polymake or gfan")
    return format == "gfan"
