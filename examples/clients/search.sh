#!/bin/sh
# Indexes a molecule, then finds everything within six edits of aspirin.
#
#   examples/clients/search.sh [CORE_URL]
set -eu
url=${1:-http://127.0.0.1:8983/solr/graphs}

# A graph is a string in a field, sent like any other.
curl --silent --show-error --fail-with-body "$url/update?commit=true" \
  --header 'Content-Type: application/json' \
  --data '[{"id": "aspirin methyl ester", "graph": "CC(=O)Oc1ccccc1C(=O)OC"}]' >&2

# The graph goes in a parameter of its own, URL-encoded, so that none of its characters is syntax.
# shellcheck disable=SC2016
curl --silent --show-error --fail-with-body "$url/select" \
  --data-urlencode 'q={!ged tau=6 v=$g}' \
  --data-urlencode 'g=CC(=O)Oc1ccccc1C(=O)O' \
  --data-urlencode 'fl=id,distance:ged()' \
  --data-urlencode 'rows=20'
