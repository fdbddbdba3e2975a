"""grofan in the place of gfan, under Sage.

Modules that are slow to load are imported where they are used, since the command starts with this package.
"""

import atexit
import os
import shutil
import sys
from functools import cache
from typing import Any

_START = """
import sys
sys.path.insert(0, {!r})
del sys.argv[0]
from grofan.__main__ import main
sys.exit(main())
"""


@cache
def _links() -> str:
    """A folder with links named gfan and gfan_COMMAND, which lasts as long as this process."""
    import shlex
    import subprocess
    import tempfile

    folder, owner = tempfile.mkdtemp(prefix="grofan-"), os.getpid()
    atexit.register(lambda: shutil.rmtree(folder, ignore_errors=True) if os.getpid() == owner else None)
    # The links lead to a script that starts this very package, wherever pip has put its command.
    start = _START.format(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
    launcher = os.path.join(folder, "grofan")
    with open(launcher, "w", encoding="utf-8") as file:
        file.write(f'#!/bin/sh\nexec {shlex.join([sys.executable, "-I", "-c", start])} "$0" "$@"\n')
    os.chmod(launcher, 0o700)
    subprocess.run([launcher, "gfan-links", folder], check=True, stdout=subprocess.DEVNULL)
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
