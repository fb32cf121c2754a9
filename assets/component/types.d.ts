import type { Scene } from "../player/types.js";

/** An interval as Python gets it. The numbers are exact text. */
export type Row = [start: string, end: string, weight: string, label: string];

/** What dashapp/timeline/script.py sends along with the code. */
export interface Kit {
  markup: string;
  styles: string;
  sceneVersion: number;
  emptyScene: Scene;
}

/** What the component tells Dash. */
export interface Reported {
  step?: number;
  selected?: number | null;
  intervals?: Row[] | null;
}

/** A callback can set a property to anything. */
export interface Props {
  id?: string | Record<string, string | number | boolean>;
  scene?: unknown;
  step?: unknown;
  selected?: unknown;
  editable?: unknown;
  intervals?: unknown;
  setProps(changes: Reported): void;
}

/** The little of React that is used. */
export interface ReactHooks {
  useRef<Value>(initial: Value): { current: Value };
  useLayoutEffect(effect: () => unknown, dependencies?: unknown[]): void;
  createElement(tag: string, props: object): unknown;
}
