"""`worker SCRATCH SOCKET` keeps warm and forks; `worker SCRATCH` serves once, on its own pipes."""

import os
import socket
import sys
from pathlib import Path

scratch = Path(sys.argv[1])
if sys.platform == "linux" and len(sys.argv) > 2:
    from .warm import keep_warm

    keep_warm(scratch, socket.socket(fileno=int(sys.argv[2])))
else:
    # Moved aside, so that nothing a student prints or reads touches the marker's pipes.
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    null = os.open(os.devnull, os.O_RDWR)
    os.dup2(null, 0)
    os.dup2(null, 1)

    from .session import serve
    from .shell import new_shell

    shell = new_shell()
    os.dup2(null, 2)
    serve(shell, scratch, incoming, outgoing)
os._exit(0)
