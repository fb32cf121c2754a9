import pytest
from dash import dcc, html

from dashapp.components.attributes import aria, data
from dashapp.components.static_html import Markup, to_html


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (html.P(["a < b", html.B(0), None], className="note"), '<p class="note">a &lt; b<b>0</b></p>'),
        (html.Label(htmlFor="k", tabIndex=0), '<label for="k" tabindex="0"></label>'),
        (
            html.Div(**data(part='"><i>'), **aria(label="&")),
            '<div aria-label="&amp;" data-part="&quot;&gt;&lt;i&gt;"></div>',
        ),
        (html.Button(id="b", disabled=True, hidden=False, n_clicks=0), '<button disabled="" id="b"></button>'),
        ([html.Img(alt=""), html.Div(Markup("<svg/>"))], '<img alt=""><div><svg/></div>'),
    ],
)
def test_components_are_written_as_escaped_html(content, expected):
    assert to_html(content) == expected


def test_a_component_that_needs_dash_is_refused():
    with pytest.raises(TypeError, match="Dropdown needs a running Dash app"):
        to_html(html.Div(dcc.Dropdown()))
