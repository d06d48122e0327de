import pytest

from booktools import column


@pytest.mark.parametrize(
    "text",
    [
        "1200\n-2.5\n3",
        "\ufeffFlow, m3\r\n1,200.0\r\n−2.5\r\n3\r\n\r\n",
        '\n"1.200"\n"-2,5"\n"3"',
        "1\u00a0200 €\n(2,5)\n3 €",
        "1200,\n-2.5,\n3",
        "[1200, -2.5, 3]",
        "1200\t-2,5\t3",
        "1.2e3 -2.5 +3",
    ],
)
def test_a_column_however_it_is_written(text):
    assert column(text).tolist() == [1200, -2.5, 3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "no numbers"),
        ("1\n\n3", "line 2 has no value"),
        ("flow\n\n2\n3", "line 2 has no value"),
        ("NA\n2\n3", "line 1 has no value"),
        ("l2\n2\n3", "line 1 has 'l2', which is not a number"),
        ("1\n2\nTotal", "line 3 has 'Total'"),
        ("1\n1e999", "line 2, '1e999', is not a finite"),
        ("1871\t1120\n1872\t1160", "line 1 .* one column alone"),
        ("1.5\n2.5\n3,5", "line 3 .* not in the style"),
        ("1,120\n963", "line 1, '1,120', can be read in two ways"),
    ],
)
def test_anything_else_is_refused_with_its_line(text, cause):
    with pytest.raises(ValueError, match=cause):
        column(text)


def test_the_remedy_for_two_readings_works():
    assert column("1,120\n963", decimal=".").tolist() == [1120, 963]
    assert column("1,120\n963", decimal=",").tolist() == [1.12, 963]
