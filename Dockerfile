# The newest Python for which every pin has a wheel: orjson has none for 3.15.
FROM python:3.14-slim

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
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s CMD ["python", "-P", "geowv/cli/health.py"]
CMD ["python", "app.py", "--host", "0.0.0.0"]
