FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 PYTHONDONTWRITEBYTECODE=1 PORT=8050
WORKDIR /app

COPY requirements.txt .
RUN python -m pip install --no-cache-dir --disable-pip-version-check -r requirements.txt

COPY . .
# COPY keeps the checkout's modes, which may shut the unprivileged user out.
# A volume that is mounted on /app/rooms takes that folder's mode.
RUN chmod -R a+rX . && mkdir -m 1777 rooms && python -m compileall -q .

USER 65534:65534
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s CMD ["python", "-c", "import http.client, os, sys; c = http.client.HTTPConnection('127.0.0.1', int(os.environ['PORT']), timeout=4); c.request('GET', '/healthz'); sys.exit(c.getresponse().status != 200)"]
CMD ["python", "app.py", "--host", "0.0.0.0"]
