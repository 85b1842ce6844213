"""A beam held in an address: the JSON of its file, in base 64, after `#beam=`."""

import json
from base64 import b64decode, urlsafe_b64encode
from pathlib import Path
from tempfile import TemporaryDirectory

import beamlab as bl
from beamlab.errors import BeamError
from beamlab.files.beam_file import load
from beamlab.view.live import Live

PREFIX = "#beam="


def fragment_for(beam_file: str) -> str:
    """The end of an address that holds the text of a JSON beam file."""
    compact = json.dumps(json.loads(beam_file), ensure_ascii=False, separators=(",", ":"))
    return PREFIX + urlsafe_b64encode(compact.encode()).decode().rstrip("=")


def widget_for(fragment: str) -> Live:
    """The widget for what an address holds. It is read as a file is, with the same checks."""
    try:
        coded = fragment.removeprefix(PREFIX).rstrip("=")
        data = b64decode(coded + "=" * (-len(coded) % 4), b"-_", validate=True)
        is_whole = data.startswith(b"{") and data.rstrip().endswith(b"}")
    except ValueError:
        is_whole = False
    if not is_whole:
        raise BeamError("It has been cut short or altered. Ask for it to be sent again.")
    with TemporaryDirectory() as folder:
        file = Path(folder, "link.json")
        file.write_bytes(data)
        subject = load(file)
    if isinstance(subject, bl.Exercise):
        return bl.practice(subject)
    return bl.explore(subject)
