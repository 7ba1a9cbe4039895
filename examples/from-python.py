"""Calls skyloss from Python: a pandas table goes in, and comes out with its results, in one launch of the command."""

import json
import shutil
import subprocess
import sys

import pandas as pd

# In a clone, run: python3 examples/from-python.py node dist/node/cli.js
PROGRAM = sys.argv[1:] or [shutil.which("skyloss") or "skyloss"]


def skyloss(command, table, *flags):
    """Runs a command on each row. Its warnings go to standard error; a table with no good row raises an error."""
    done = subprocess.run(
        [*PROGRAM, command, "--cases", "-", "--format", "json", *flags],
        input=table.to_json(orient="records", date_format="iso", double_precision=15).encode(),
        stdout=subprocess.PIPE,
        check=True,
    )
    return pd.DataFrame(json.loads(done.stdout)["rows"])


sites = pd.DataFrame(
    {
        "site": ["Madrid", "Fucino", "Kiruna"],
        "lat": [40.43, 41.98, 67.86],
        "lon": [-4.25, 13.60, 20.96],
        "height_km": [0.8, 0.66, 0.4],
    }
)
results = skyloss("slant", sites, "--freq", "20,40", "--satellite-longitude", "13")
print(results.pivot(index="site", columns="frequency_ghz", values="total_db").round(4))
