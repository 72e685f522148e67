"""Solves a file with Python's standard library: python3 examples/solve.py examples/town.csv 3"""

import json
import os
import sys
import time
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

URL = os.environ.get("LEAFWATCH_URL", "http://localhost:3000")


def solve(instance: bytes, retries: int = 3, **options) -> dict:
    request = Request(f"{URL}/v1/solve?{urlencode(options, doseq=True)}", data=instance)
    try:
        with urlopen(request) as response:
            return json.load(response)
    except HTTPError as error:
        if retries > 0 and "Retry-After" in error.headers:
            time.sleep(int(error.headers["Retry-After"]))
            return solve(instance, retries - 1, **options)
        problem = json.load(error)
        raise ValueError(f"{problem['code']}: {problem['detail']}") from None


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    reply = solve(Path(sys.argv[1]).read_bytes(), k=sys.argv[2], timeBudgetMs=500)
    print(f"{reply['status']}: {reply['score']['profit']} from {reply['cameras']}")
