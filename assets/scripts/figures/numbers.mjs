// `Numbers` is the Dash component for a chart's table. Dash takes seconds over a thousand rows of
// its own components, and so the whole table is one.

import { registerComponents } from "../common/dash.mjs";

/**
 * @param {string[]} texts
 * @param {"th" | "td"} tag
 * @param {number} key
 */
function tableRow(texts, tag, key) {
  const cells = texts.map((text) => React.createElement(tag, null, text));
  return React.createElement("tr", { key }, ...cells);
}

/**
 * The component that layouts/parts/dialogs.py uses.
 * @param {object} props
 * @param {string[]} props.headings
 * @param {string[][]} props.rows
 */
function Numbers({ headings, rows }) {
  const bodyRows = rows.map((texts, index) => tableRow(texts, "td", index));
  return React.createElement(
    "table",
    null,
    React.createElement("thead", null, tableRow(headings, "th", 0)),
    React.createElement("tbody", null, bodyRows),
  );
}

registerComponents({ Numbers });
