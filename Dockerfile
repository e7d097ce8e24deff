FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 PYTHONDONTWRITEBYTECODE=1 PORT=8050 GEOWV_ADDRESS_FILE=/dev/shm/geowv-address
WORKDIR /app

COPY requirements.txt .
RUN python -m pip install --no-cache-dir --disable-pip-version-check -r requirements.txt

COPY . .
# COPY keeps the checkout's modes, which may shut the unprivileged user out.
# A volume that is mounted on /app/rooms takes that folder's mode.
RUN chmod -R a+rX . && mkdir -m 1777 rooms && python -m compileall -q .

USER 65534:65534
EXPOSE 8050
# The server writes where it listens into that file. Another WSGI server does not, and is looked for on PORT.
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s CMD ["python", "-c", "import os, urllib.request as r; f = os.environ['GEOWV_ADDRESS_FILE']; url = open(f).read() if os.path.exists(f) else f'http://127.0.0.1:{os.environ[\"PORT\"]}/'; r.build_opener(r.ProxyHandler({})).open(url + 'healthz', timeout=4)"]
CMD ["python", "app.py", "--host", "0.0.0.0"]
