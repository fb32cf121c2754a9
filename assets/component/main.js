// The Dash component `dashapp.timeline.Timeline`. React renders one empty element, and the player does the rest.

import { EmbeddedTimeline } from "./embedded.js";

/** @import { Kit, Props, ReactHooks } from "./types.js" */

/**
 * @param {ReactHooks} React Dash's own
 * @param {Kit} kit
 */
export function timelineComponent(React, kit) {
  const styles = new CSSStyleSheet();
  styles.replaceSync(kit.styles);

  /** @param {Props} props */
  function Timeline(props) {
    const host = React.useRef(/** @type {HTMLElement | null} */ (null));
    const timeline = React.useRef(/** @type {EmbeddedTimeline | null} */ (null));
    // Layout effects run straight after the render, so playback cannot move on and leave these props stale.
    React.useLayoutEffect(() => {
      const element = /** @type {HTMLElement} */ (host.current);
      // A shadow root keeps the host page's styles out, and these styles in.
      const root = element.shadowRoot ?? element.attachShadow({ mode: "open" });
      root.adoptedStyleSheets = [styles];
      root.innerHTML = kit.markup;
      timeline.current = new EmbeddedTimeline(root, kit);
      return () => timeline.current?.close();
    }, []);
    React.useLayoutEffect(() => timeline.current?.update(props));
    return React.createElement("div", { id: elementId(props.id), ref: host });
  }
  return Timeline;
}

/**
 * Dash writes a pattern-matching id as JSON with its keys in order.
 * @param {Props["id"]} id
 */
function elementId(id) {
  return id && typeof id === "object" ? JSON.stringify(id, Object.keys(id).sort()) : id;
}
