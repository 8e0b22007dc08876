FROM python:3.11-slim
ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 HEADRACE_DATA=/data WEB_CONCURRENCY=2

# The fonts print names in scripts that Headrace's own do not cover.
RUN apt-get update \
    && apt-get install -y --no-install-recommends fonts-noto-core \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home headrace \
    && install -d -o headrace /data

# As a constraint, the lock file gives the tested versions and installs no development tool.
COPY . /source
RUN pip install --constraint /source/requirements-dev.txt "/source[server]" && rm -rf /source

USER 10001
WORKDIR /data
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=15s --start-period=30s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1:8000'); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
# There is no access log, because the addresses of shared pages hold their tokens.
CMD ["gunicorn", "projects.config.wsgi:application", "--bind", "0.0.0.0:8000", "--threads", "4", "--preload", "--no-control-socket"]
