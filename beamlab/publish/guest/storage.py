"""Practice's shelf in a page. A worker cannot reach the browser's storage, so it keeps a copy."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from beamlab.errors import BeamError


@dataclass
class Storage:
    """Texts by their file's name. Each one written is also passed to `keep`."""

    texts: dict[str, str] = field(default_factory=dict)
    keep: Callable[[str, str], object] = lambda name, text: None
    is_refused: bool = False

    def read(self, path: Path) -> str:
        return self.texts.get(path.name, "")

    def write(self, path: Path, text: str) -> None:
        self.texts[path.name] = text
        if self.is_refused:
            raise BeamError(
                "This browser does not let the page store it. Note the resume code, or download "
                "your progress, before you leave."
            )
        self.keep(path.name, text)
