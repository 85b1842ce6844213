"""A cell cut into its top-level statements, with the names that each reads and binds."""

import ast
import dis
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from types import CodeType

from beamlab.publish.guest.showing import SHOW_RESULT

# A line of IPython's own becomes a call of this, which no browser can run.
MAGIC = "_ipython_magic_"
_MAGIC_LINE = re.compile(r"(?m)^([ \t]*)(?:\w+ *= *)?([%!][A-Za-z].*|\?.+|[\w.]+\?\??)$")
_TIMED = re.compile(r"(?m)^([ \t]*)%%?time\b *")
# These only set a notebook up, and a page has no use for them.
_SET_UP = re.compile(
    r"[%!](pip|conda|mamba|micromamba|uv|matplotlib|config|(re)?load_ext|autoreload)\b"
)


@dataclass
class Statement:
    """One statement of the cell numbered `cell`."""

    cell: int
    node: ast.stmt

    @cached_property
    def source(self) -> str:
        return ast.unparse(self.node)

    @cached_property
    def code(self) -> CodeType:
        module = ast.fix_missing_locations(ast.Module([self.node], []))
        return compile(module, file_name(self.cell), "exec", dont_inherit=True)

    @cached_property
    def reads(self) -> set[str]:
        """The global names that it reads, or that functions defined in it will."""
        return set(_names(self.code, ("LOAD_NAME", "LOAD_GLOBAL")))

    @cached_property
    def binds(self) -> set[str]:
        """The global names that it gives a value."""
        return set(_names(self.code, ("STORE_NAME", "STORE_GLOBAL")))

    @property
    def is_import(self) -> bool:
        return isinstance(self.node, ast.Import | ast.ImportFrom)

    @property
    def is_star_import(self) -> bool:
        return isinstance(self.node, ast.ImportFrom) and self.node.names[0].name == "*"

    @property
    def defines_function(self) -> bool:
        kinds = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
        return any(isinstance(node, kinds) for node in ast.walk(self.node))

    def stores_into(self) -> set[str]:
        """The names whose item or attribute it sets."""
        nodes = (n for n in ast.walk(self.node) if isinstance(n, ast.Attribute | ast.Subscript))
        return {_root(node) for node in nodes if not isinstance(node.ctx, ast.Load)}

    def calls_on(self) -> set[str]:
        """The names of which it calls a method, as in `loads.append(x)`."""
        calls = (n for n in ast.walk(self.node) if isinstance(n, ast.Call))
        return {_root(call.func) for call in calls if isinstance(call.func, ast.Attribute)}


def file_name(cell: int) -> str:
    """What a traceback calls a cell."""
    return f"<cell {cell}>"


def _root(node: ast.expr) -> str:
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return getattr(node, "id", "")


def _names(code: CodeType, operations: tuple[str, ...]) -> Iterator[str]:
    for instruction in dis.get_instructions(code):
        if instruction.opname in operations:
            yield instruction.argval
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant, operations)


def _magic_as_python(match: re.Match[str]) -> str:
    indent, magic = match.groups()
    if _SET_UP.match(magic):
        return f"{indent}pass"
    return f"{indent}{MAGIC}({magic.split()[0]!r})"


def _parsed(source: str, cell: int) -> list[ast.stmt]:
    try:
        return ast.parse(source, file_name(cell)).body
    except SyntaxError:
        source = _TIMED.sub(r"\1", source)
    if source.lstrip().startswith("%%"):
        source = f"{MAGIC}({source.split()[0]!r})"
    return ast.parse(_MAGIC_LINE.sub(_magic_as_python, source), file_name(cell)).body


def _apart(node: ast.stmt) -> list[ast.stmt]:
    """An import of several names as one for each, since a browser may have only some of them."""
    if isinstance(node, ast.Import):
        return [ast.copy_location(ast.Import([name]), node) for name in node.names]
    if isinstance(node, ast.ImportFrom):
        module, level = node.module, node.level
        return [ast.copy_location(ast.ImportFrom(module, [n], level), node) for n in node.names]
    return [node]


def statements_of(source: str, cell: int) -> list[Statement]:
    """A cell's statements. As in Jupyter, an expression at the end is shown unless `;` follows."""
    nodes = [part for node in _parsed(source, cell) for part in _apart(node)]
    is_silenced = re.search(r";[ \t]*(#.*)?\s*\Z", source)
    if nodes and isinstance(last := nodes[-1], ast.Expr) and not is_silenced:
        call = ast.Call(ast.Name(SHOW_RESULT, ast.Load()), [last.value], [])
        last.value = ast.copy_location(call, last.value)
    return [Statement(cell, node) for node in nodes]
