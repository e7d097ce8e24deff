"""Times frames in the checkout in which it is started, for benchmarks/redraws.py.

For each line of its input, which has a view and a request's body, it prints the reply's status and
the processor's seconds. It uses only `app.server` and POST /frames/<view>, which every release has.
"""

import sys
import time

from werkzeug.test import create_environ, run_wsgi_app

from app import server

_HEADERS = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}

for line in sys.stdin:
    view, body = line.split(maxsplit=1)
    environ = create_environ(f"/frames/{view}", method="POST", data=body, headers=_HEADERS)
    start = time.process_time()
    _body, status, _headers = run_wsgi_app(server, environ, buffered=True)
    print(status.split()[0], time.process_time() - start, flush=True)
