"""Every edition of Taiwan's building seismic design code, on one engine."""

from pathlib import Path

# Where git makes no symlinks, as on most Windows machines, engine/ and codes/ are only beside this folder.
if not Path(__path__[0], "engine").is_dir():
    __path__.append(str(Path(__path__[0]).parent))

from ._version import __version__
from .api import Edition, Result, edition, editions, register
from .building import Building, load
from .comparison import Comparison, compare
from .engine import InputError
from .evaluation import Evaluation, retrofit
from .reports import report
from .spectra import Spectrum, spectrum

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
