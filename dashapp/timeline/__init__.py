"""The stage as a Dash component, for any Dash app. docs/timeline.md is its manual."""

from dashapp.timeline.component import Timeline
from dashapp.timeline.scenes import scene
from dashapp.timeline.script import register_script

__all__ = ["Timeline", "scene"]

register_script()
