FROM python:3.12-slim AS build
WORKDIR /src
COPY pyproject.toml hatch_build.py constraints.txt README.md LICENSE ./
COPY bot bot
COPY core core
RUN python -m venv /opt/weekday-bot \
    && /opt/weekday-bot/bin/pip install --no-cache-dir -c constraints.txt '.[postgres]'

FROM python:3.12-slim
COPY --from=build /opt/weekday-bot /opt/weekday-bot
RUN useradd --uid 10001 --no-create-home weekday && install -d -m 700 -o weekday /data
USER weekday
# The database and an optional config.toml live in the working directory.
WORKDIR /data
VOLUME /data
ENV PATH=/opt/weekday-bot/bin:$PATH WEEKDAY_HEALTH_PORT=8080
HEALTHCHECK --interval=30s --timeout=10s --start-period=2m \
    CMD ["python", "-c", "import http.client, os, sys; c = http.client.HTTPConnection('127.0.0.1', os.environ['WEEKDAY_HEALTH_PORT'], timeout=5); c.request('GET', '/health'); sys.exit(c.getresponse().status != 200)"]
ENTRYPOINT ["weekday-bot"]
CMD ["run"]
