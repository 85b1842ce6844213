"""Sphinx's settings for the manual. Maths becomes MathML as it is built, so it needs no script."""

from importlib.resources import files

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

project = html_title = "beamlab"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
default_role = "literal"
autodoc_member_order = "bysource"
python_maximum_signature_line_length = 80

myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 3
myst_dmath_double_inline = True
# The notebooks hold their outputs, and the tests check those.
nb_execution_mode = "off"
nb_render_markdown_format = "myst"

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["manual.css", str(files("beamlab") / "view" / "static" / "maths.woff2")]
html_css_files = ["manual.css"]
html_copy_source = html_show_copyright = False


def _inline_maths(writer: HTML5Translator, node: nodes.math) -> None:
    writer.body.append(convert(node.astext()))
    raise nodes.SkipNode


def _displayed_maths(writer: HTML5Translator, node: nodes.math_block) -> None:
    writer.body.append(convert(node.astext(), display="block"))
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (_inline_maths, None), (_displayed_maths, None))
