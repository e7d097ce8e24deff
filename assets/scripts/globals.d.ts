// What Dash's page gives our scripts, for the type checker. The scripts share their top-level names.

declare const dash_clientside: {
  PreventUpdate: Error;
  no_update: object;
  set_props(id: string | object, props: object): void;
  callback_context: {
    triggered: { prop_id: string; value: unknown }[];
    triggered_id: any;
    outputs_list: { id: string }[];
  };
};
declare const dash_component_api: { getLayout(id: string): { props: Record<string, any> } };
declare const Plotly: { toImage(figure: object, options: object): Promise<string> };
declare const React: {
  Fragment: object;
  createElement(tag: string | object, props: object | null, ...children: unknown[]): unknown;
  useState<T>(first: T): [T, (next: T) => void];
  useEffect(effect: () => void, inputs: unknown[]): void;
  useLayoutEffect(effect: () => void, inputs?: unknown[]): void;
  useRef(first: null): { current: any };
};

interface Window {
  dash_clientside?: object;
  geowv: object;
}
