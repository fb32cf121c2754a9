"""Dash's HTML components as HTML text, for exported files and for markup that React need not manage."""

from html import escape

from dash.development.base_component import Component

_DASH_ONLY = {"children", "disable_n_clicks", "key", "n_clicks", "n_clicks_timestamp"}
_RENAMED = {"className": "class", "htmlFor": "for"}
_WITHOUT_END_TAG = {"br", "col", "hr", "img", "wbr"}


class Markup(str):
    """HTML or SVG that aois itself has written and escaped. `to_html` leaves it as it is."""


def to_html(content: object) -> str:
    """`content` is anything that can be a component's children. Text and attributes are escaped."""
    if content is None:
        return ""
    if isinstance(content, list | tuple):
        return "".join(map(to_html, content))
    if not isinstance(content, Component):
        return content if isinstance(content, Markup) else escape(str(content))
    described = content.to_plotly_json()  # type: ignore[no-untyped-call]
    if described["namespace"] != "dash_html_components":
        raise TypeError(f"{described['type']} needs a running Dash app, so it cannot be written as HTML")
    tag, props = described["type"].lower(), described["props"]
    attributes = "".join(
        f' {_RENAMED.get(name, name.lower())}="{"" if value is True else escape(str(value))}"'
        # Dash's own order varies from process to process, and the same export should give the same bytes.
        for name, value in sorted(props.items())
        if name not in _DASH_ONLY and value is not None and value is not False
    )
    if tag in _WITHOUT_END_TAG:
        return f"<{tag}{attributes}>"
    return f"<{tag}{attributes}>{to_html(props.get('children'))}</{tag}>"
