import sys

from geowv.cli.commands import main

sys.exit(main())
