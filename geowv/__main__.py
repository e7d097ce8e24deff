import sys

from geowv._cli import main

sys.exit(main())
