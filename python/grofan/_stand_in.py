"""grofan in the place of gfan, under Sage.

Modules that are slow to load are imported where they are used, since the command starts with this package.
"""

import atexit
import os
import shutil
import sys
from functools import cache
from typing import Any


def command_path() -> str:
    """The script `grofan` that was installed with this package, which need not be on the PATH."""
    from importlib import metadata

    for file in metadata.files("grofan") or ():
        if file.name in ("grofan", "grofan.exe"):
            return os.path.abspath(file.locate())
    raise FileNotFoundError("the command grofan was not installed with this package")


@cache
def _links() -> str:
    """A folder with links named gfan and gfan_COMMAND, which lasts as long as this process."""
    import subprocess
    import tempfile

    folder, owner = tempfile.mkdtemp(prefix="grofan-"), os.getpid()
    atexit.register(lambda: shutil.rmtree(folder, ignore_errors=True) if os.getpid() == owner else None)
    subprocess.run([command_path(), "gfan-links", folder], check=True, stdout=subprocess.DEVNULL)
    return folder


def use_in_sage() -> None:
    """Makes Sage call grofan wherever it would call gfan, as in `groebner_fan()`, until Sage ends.

    A command that grofan does not have still goes to Sage's gfan.
    `print(gfan("", "version"))` shows who answers.
    """
    from sage.features.gfan import GfanExecutable

    folders = os.environ.get("PATH", os.defpath).split(os.pathsep)
    if folders[0] != _links():
        # Some methods search the PATH, and so does grofan when it passes a call on.
        os.environ["PATH"] = os.pathsep.join([_links(), *folders, os.path.join(sys.prefix, "bin")])

    def absolute_filename(feature: Any) -> str | None:
        return shutil.which(str(feature.executable))

    GfanExecutable.absolute_filename = absolute_filename
