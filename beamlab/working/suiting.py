"""A table of methods, each of which says whether it suits a beam, and if not why not."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from beamlab.errors import BeamError, choose, listed, quoted
from beamlab.working.context import Sheet

Work = TypeVar("Work")


@dataclass(frozen=True)
class Method(Generic[Work]):
    """`objection` gives a sentence that says why it does not suit a beam, or None if it does."""

    work: Work
    objection: Callable[[Sheet], str | None]


@dataclass(frozen=True)
class Methods(Generic[Work]):
    """The methods that one `argument` of `explain` chooses between, by name."""

    argument: str
    table: Mapping[str, Method[Work]]

    def named(self, word: str) -> str:
        """The method's name that a user's word spells."""
        return choose(word, self.table, f"{self.argument} =")

    def suits(self, sheet: Sheet, name: str) -> bool:
        """Whether a method suits a beam."""
        return not self.table[name].objection(sheet)

    def suiting(self, sheet: Sheet) -> list[str]:
        """The names of those that suit a beam."""
        return [name for name in self.table if self.suits(sheet, name)]

    def chosen(self, sheet: Sheet, word: str) -> Work:
        """The work of the method that was asked for, or an error that says which would suit."""
        name = self.named(word)
        objection = self.table[name].objection(sheet)
        if not objection:
            return self.table[name].work
        mend = f"Leave {self.argument}= out."
        if others := self.suiting(sheet):
            mend = f"Use {listed(map(quoted, others), 'or')}."
        raise BeamError(f'{self.argument}="{name}" does not suit this beam. {objection} {mend}')


def no_objection(sheet: Sheet) -> None:
    """For a method that suits every beam."""
