import pytest
from pydantic import ValidationError

from vrpmd.study.compare.settings import Contender


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({}, "exactly one of"),
        ({"python": "a.py:f", "algorithm": "sav"}, "exactly one of"),
        ({"python": "a.py"}, "as in mine.py:solve"),
        ({"algorithm": "magic"}, "choose from best"),
        ({"command": "solver {time_limit}"}, "time_limit is needed"),
    ],
)
def test_an_unusable_entry_is_refused(entry, message):
    with pytest.raises(ValidationError, match=message):
        Contender(**entry)
