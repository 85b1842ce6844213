"""Uses an installed copy as a user would, from an empty folder."""

import json
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import beamlab as bl

package, command = Path(bl.__file__).parent, str(Path(sys.executable).with_name("beamlab"))
assert "site-packages" in package.parts, package
assert (package / "view/static/OFL.txt").is_file()

explorer = bl.explore()
assert "11.5" in explorer.view.picture
assert "font/woff2;base64,d09GMg" in explorer._css

bl.save(explorer.beam, "beam.toml")
results = json.loads(subprocess.check_output([command, "solve", "beam.toml", "--json"]))
assert results["moment"]["max"] == {"x": 4, "value": 11.5}

# `beamlab lab` copies the notebooks, and its server sends a browser to the start page.
options = ["--no-browser", "--ip=127.0.0.1", "--port=18899", "--IdentityProvider.token=check"]
with subprocess.Popen([command, "lab", *options], stderr=subprocess.DEVNULL) as server:
    try:
        opener, landed = urllib.request.build_opener(urllib.request.ProxyHandler({})), ""
        for _ in range(120):
            try:
                landed = opener.open("http://127.0.0.1:18899/?token=check", timeout=30).url
                break
            except OSError:
                time.sleep(0.5)
    finally:
        server.terminate()
assert "start.ipynb" in landed, landed
assert len(list(Path("beamlab-notebooks").rglob("*.ipynb"))) > 14
print(f"The copy in {package} works.")
