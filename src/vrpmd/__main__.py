"""`python -m vrpmd` is the `vrpmd` command."""

import sys

from vrpmd.cli.main import main

sys.exit(main())
