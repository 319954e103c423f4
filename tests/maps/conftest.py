import pytest

from twseismic.maps.adding import add_maps

from .made_up import DOWNLOADS


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test starts without maps."""
    monkeypatch.setenv("TWSEISMIC_MAPS", str(tmp_path / "圖資"))
    return tmp_path / "圖資"


@pytest.fixture
def add():
    return lambda *kinds: add_maps({f"{kind}.zip": DOWNLOADS[f"{kind}.zip"] for kind in kinds})


@pytest.fixture(scope="session")
def full_folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TWSEISMIC_MAPS", str(path := tmp_path_factory.mktemp("maps")))
        add_maps(DOWNLOADS)
    return path


@pytest.fixture
def all_maps(folder, full_folder, monkeypatch):
    monkeypatch.setenv("TWSEISMIC_MAPS", str(full_folder))
