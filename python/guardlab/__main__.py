"""The `guardlab` command."""

import os
import signal
import sys

from . import _core


def main() -> None:
    """Run the command with this process's arguments."""
    # The command handles Ctrl-C itself, where it has a best answer to hand in.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    program = sys.argv[0] if os.access(sys.argv[0], os.X_OK) else None
    sys.exit(_core.main(os.path.abspath(program) if program else "guardlab", sys.argv[1:]))


if __name__ == "__main__":
    main()
