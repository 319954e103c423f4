"""Every edition of Taiwan's building seismic design code, on one engine."""

from pathlib import Path

# Where git makes no symlinks, as on most Windows machines, engine/ and codes/ are only beside this folder.
if not Path(__path__[0], "engine").is_dir():
    __path__.append(str(Path(__path__[0]).parent))

from twseismic._version import __version__
from twseismic.assessment import Evaluation, retrofit
from twseismic.comparison.comparison import Comparison, compare
from twseismic.engine import InputError
from twseismic.model.building import Building, load
from twseismic.model.display import Displayed
from twseismic.model.edition import Edition, edition, editions, register
from twseismic.model.result import Result
from twseismic.reports import report
from twseismic.spectra.spectrum import Spectrum, spectrum


def _write_for_notebook(shown: object, form: str) -> str:
    from twseismic.notebook import write  # The views are slow to import.

    return write(shown, form)


Displayed.write = _write_for_notebook

__all__ = [
    "Building",
    "Comparison",
    "Edition",
    "Evaluation",
    "InputError",
    "Result",
    "Spectrum",
    "__version__",
    "compare",
    "edition",
    "editions",
    "load",
    "register",
    "report",
    "retrofit",
    "spectrum",
]
