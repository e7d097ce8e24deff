// For the type checker: the globals that Dash's page provides, and our own events.
// biome.json lists the same globals for the linter.

/** A component's id: a string, or a pattern such as `{sweep: "p"}`. */
type DashId = string | Record<string, string>;

/** What Dash tells a clientside callback about its call. */
interface CallbackContext {
  triggered: { prop_id: string; value: unknown }[];
  triggered_id: DashId | undefined;
  outputs_list: { id: string }[];
}

declare const dash_clientside: {
  PreventUpdate: Error;
  no_update: object;
  set_props(id: DashId, props: object): void;
  callback_context: CallbackContext;
};

declare const dash_component_api: {
  getLayout(id: string): { props: Record<string, unknown> } | undefined;
};

declare const DashRenderer: new () => object;

declare const MathJax: {
  startup: { promise: Promise<void>; getComponents(): void };
  tex2svg(tex: string, options: object): Element;
  texReset(): void;
};

declare const Plotly: { toImage(figure: Figure, options: object): Promise<string> };

declare const React: {
  Fragment: object;
  createElement(tag: string | object, props: object | null, ...children: unknown[]): unknown;
  useState<T>(first: T): [T, (next: T) => void];
  useEffect(effect: () => void, inputs: unknown[]): void;
  useLayoutEffect(effect: () => void, inputs?: unknown[]): void;
  useRef<T>(first: T): { current: T };
};

interface Window {
  /** Dash looks here for clientside callbacks, by namespace. */
  dash_clientside?: Record<string, object>;
  /** Dash looks here for the components of the namespace "geowv". */
  geowv?: object;
}

interface WindowEventMap {
  /** A slider was released after a move. See sliders/slider.mjs. */
  release: Event;
  /** A figure is about to be sketched, and a listener may replace it. See figures/sketch.mjs. */
  sketch: CustomEvent<{ figure: Figure }>;
}
