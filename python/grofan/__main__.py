"""The command `grofan`, which is the same program that cargo installs."""

import os
import signal
import sys

from . import _core


def main() -> int:
    """Runs the command line of this process, and returns its exit status."""
    # Python's handler would only take effect after the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command(sys.argv[0], sys.argv)


def _installed_command() -> str:
    """The script that pip has made, since `gfan-links` needs a file that can be executed."""
    from importlib import metadata

    scripts = (file for file in metadata.files("grofan") or () if file.name in ("grofan", "grofan.exe"))
    return next((os.path.abspath(script.locate()) for script in scripts), sys.argv[0])


if __name__ == "__main__":
    sys.argv[0] = _installed_command()
    sys.exit(main())
