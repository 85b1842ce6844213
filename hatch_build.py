"""Puts the maths font and the notebooks in the wheel.

MathML needs a font with a MATH table, or roots and brackets do not stretch. STIX Two Math is
1.5 MB, so only the characters that the working uses are kept.
"""

from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from fontTools import subset
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FONT = "beamlab/view/static/maths.woff2"
RANGES = [
    (0x20, 0x7E),  # ASCII
    (0x391, 0x3C9),  # Greek
    (0x1D434, 0x1D467),  # italic Latin
    (0x1D6E2, 0x1D71B),  # italic Greek
]
SIGNS = "\xa0°±²³·×¯‾\u0305′″⁴⁻ℎ←↑→↓↺↻−∓√∞∫≈≠≤≥⟨⟩…"


class Hook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        source = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
        options = subset.Options(flavor="woff2", layout_features=["ssty"], hinting=False)
        options.name_IDs = ["*"]
        font = subset.load_font(str(source), options)
        cutter = subset.Subsetter(options)
        codes = [code for low, high in RANGES for code in range(low, high + 1)]
        cutter.populate(unicodes=[*codes, *map(ord, SIGNS)])
        cutter.subset(font)
        subset.save_font(font, str(root / FONT), options)
        build_data["artifacts"].append(FONT)
        if version != "editable":
            for path in (root / "notebooks").rglob("*.ipynb"):
                if ".ipynb_checkpoints" not in path.parts:
                    target = f"beamlab/{path.relative_to(root).as_posix()}"
                    build_data["force_include"][str(path)] = target
