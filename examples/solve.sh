#!/bin/sh
# Solves the town with curl, then has the judge score the answer. Run it from the project's folder.
set -eu
url=${LEAFWATCH_URL:-http://localhost:3000}

curl -sS --fail-with-body -H 'Accept: text/plain' --data-binary @examples/town.csv "$url/v1/solve?k=3" |
  curl -sS --fail-with-body -F instance=@examples/town.csv -F answer=@- "$url/v1/score?k=3"
