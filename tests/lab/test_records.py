import platform

import pandas as pd
import pytest

from lcut import experiments

from support import ROOT

TABLE = pd.DataFrame(
    {
        "name": ["NA", "007"],
        "code": ["1", "2"],
        "seed": [4, 5],
        "x": [1.0, 2.0],
        "ok": [True, False],
    }
)


@pytest.fixture
def data(tmp_path, monkeypatch):
    """The data folder, with the working directory beside it and the full size on."""
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    monkeypatch.setenv("LCUT_FULL", "1")
    return tmp_path / "data"


def test_only_the_full_size_writes_and_both_sizes_read(data, monkeypatch):
    assert experiments.size("small", "full") == "full"
    pd.testing.assert_frame_equal(experiments.record("02_t", TABLE), TABLE)
    monkeypatch.delenv("LCUT_FULL")
    assert experiments.size("small", "full") == "small"
    recorded = experiments.record("02_t", TABLE[:1])
    pd.testing.assert_frame_equal(recorded, TABLE)
    assert recorded.attrs["provenance"]["seeds"] == [4, 5]
    assert recorded.attrs["provenance"]["versions"]["pandas"] == pd.__version__
    text = (data / "02_t.json").read_text("utf-8")
    assert f'"{platform.node()}"' not in text and str(data.parent) not in text
    assert sorted(path.name for path in data.iterdir()) == ["02_t.csv", "02_t.json"]
    with pytest.warns(UserWarning, match="not recorded"):
        assert experiments.record("02_new", TABLE).empty
    with pytest.raises(FileNotFoundError, match="LCUT_FULL"):
        experiments.load("02_new")


def test_a_bad_table_does_not_replace_a_good_one(data):
    experiments.record("t", TABLE)
    for bad, complaint in (TABLE.assign(error=[None, "boom"]), "boom"), (TABLE[:0], "empty"):
        with pytest.raises(ValueError, match=complaint):
            experiments.record("t", bad)
    pd.testing.assert_frame_equal(experiments.load("t"), TABLE)


def test_a_named_index_is_kept(data):
    pd.testing.assert_frame_equal(experiments.record("t", TABLE.set_index("name")), TABLE)


def test_bad_names_versions_and_switches(data, monkeypatch):
    with pytest.raises(ValueError, match=r"^name must"):
        experiments.record("../t", TABLE)
    experiments.record("t", TABLE)
    (data / "t.json").write_text('{"format": "lcut table", "version": 2}')
    with pytest.raises(ValueError, match="version 1"):
        experiments.load("t")
    monkeypatch.setenv("LCUT_FULL", "yes")
    with pytest.raises(ValueError, match=r"^LCUT_FULL must"):
        experiments.is_full()


@pytest.mark.parametrize("path", sorted((ROOT / "data").glob("0*.csv")), ids=lambda path: path.stem)
def test_the_recorded_tables_load_and_are_small(path):
    table = experiments.load(path.stem, folder=path.parent)
    assert len(table) == table.attrs["provenance"]["rows"] and path.stat().st_size < 150_000


ARCHIVED = {
    "02_detectors": "vary k delta present seed method found queries scans",
    "02_success": "family k seed found",
    "02_work": "kind vary n k delta seed found queries scans bound",
    "03_phases": "side seed step found",
    "04_k": "family kind method density seconds forest_scans",
    "05_queries_epsilon": "k epsilon tester seed 1/ε queries scans bound",
    "05_queries_k": "k tester seed 1/ε queries scans bound",
    "05_queries_n": "n tester seed queries reading phase",
    "05_rejection": "directed components tester seed rejected",
}


@pytest.mark.parametrize("name", ARCHIVED)
def test_archived_tables_load_by_name_and_say_what_they_are(name):
    table = experiments.load(name, folder=ROOT / "data")
    assert set(ARCHIVED[name].split()) <= set(table)
    assert len(table) == table.attrs["provenance"]["rows"]
    assert table.attrs["provenance"]["archived"] == "3cbd079"


@pytest.mark.parametrize("name", ["03_n", "03_kappa", "04_size"])
def test_a_name_that_two_tables_have_means_the_current_one(name, monkeypatch):
    monkeypatch.delenv("LCUT_FULL", raising=False)
    current = experiments.load(name, folder=ROOT / "data")
    archived = experiments.load(name, folder=ROOT / "data" / "archive")
    assert "seconds" in archived and "archived" not in current.attrs["provenance"]
    for given, expected in (current[:1], current), (archived[:1], archived), (TABLE, current):
        assert experiments.record(name, given, folder=ROOT / "data").equals(expected)


def test_recording_an_archived_name_leaves_the_archive_alone(data):
    experiments.record("t", TABLE, folder=data / "archive")
    assert len(experiments.load("t")) == 2
    assert len(experiments.record("t", TABLE[:1])) == len(experiments.load("t")) == 1
    assert len(experiments.load("t", folder=data / "archive")) == 2
