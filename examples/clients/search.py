#!/usr/bin/env python3
"""Indexes a molecule, then finds everything within six edits of aspirin.

    python3 examples/clients/search.py [CORE_URL]
"""

import json
import sys
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen


def post(url, content_type, body):
    request = Request(url, body.encode(), {"Content-Type": content_type})
    try:
        with urlopen(request) as response:
            return json.load(response)
    except HTTPError as error:
        sys.exit(f"Solr answered {error.code}: {error.read().decode()}")


def main(core="http://127.0.0.1:8983/solr/graphs"):
    # A graph is a string. For NetworkX, that is json.dumps(networkx.node_link_data(graph)).
    documents = [{"id": "aspirin methyl ester", "graph": "CC(=O)Oc1ccccc1C(=O)OC"}]
    post(f"{core}/update?commit=true", "application/json", json.dumps(documents))

    query = {
        "q": "{!ged tau=6 v=$g}",
        "g": "CC(=O)Oc1ccccc1C(=O)O",
        "fl": "id,path:[ged]",
        "rows": 20,
    }
    result = post(f"{core}/select", "application/x-www-form-urlencoded", urlencode(query))

    if result["responseHeader"].get("partialResults"):
        print("The time limit cut the search short, so hits may be missing.", file=sys.stderr)
    for hit in result["response"]["docs"]:
        if path := hit.get("path"):
            edits = ", ".join(edit["op"] for edit in path["edits"])
            print(f"{path['distance']:g} {hit['id']}: {edits or 'identical'}")


if __name__ == "__main__":
    main(*sys.argv[1:])
