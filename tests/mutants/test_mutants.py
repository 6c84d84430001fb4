import pytest
from mutants.generated import RECORDS, Mutant, definitions, recorded
from mutants.run import MUTANTS, ROOT, sabotaged


@pytest.mark.parametrize("mutant", MUTANTS, ids=lambda mutant: mutant["name"])
def test_the_sabotage_still_changes_the_code(mutant):
    texts = sabotaged(ROOT, mutant["edit"])
    assert texts
    for path, text in texts.items():
        assert text != path.read_text(encoding="utf-8")
        compile(text, path, "exec")


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record["in"])
def test_the_harmless_mutant_still_changes_the_code(record):
    keys = [mutant.key for mutant in recorded(record)]
    assert keys and record["why"]
    assert Mutant(record["in"], definitions()[record["in"]]).key not in keys
