"""The entry of the installed idealdim-sweep."""

import sys

from .main import main

sys.exit(main(sys.argv[1:]))
