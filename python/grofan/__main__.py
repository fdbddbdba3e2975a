"""The command `grofan`, which is the same program that cargo installs."""

import signal
import sys

from . import _core


def main() -> int:
    """Runs the command line of this process, and returns its exit status."""
    # Python's handler would only take effect after the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command(sys.argv[0], sys.argv)


if __name__ == "__main__":
    from ._stand_in import command_path

    sys.argv[0] = command_path()
    sys.exit(main())
