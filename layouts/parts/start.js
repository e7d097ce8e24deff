// Starts Dash's renderer, and tells the visitor if the browser is too old. app.py makes this the
// page's last script. Its syntax is old enough for any browser.

// biome-ignore-all lint/complexity/useArrowFunction: the oldest browsers have no arrow functions.

if (!("structuredClone" in window)) {
  // @ts-expect-error index.html has the element, and the oldest browsers have no `?.`.
  document.getElementById("too-old").hidden = false;
}

// The renderer needs our callbacks, our components and our wrapper of `fetch`. Modules run only
// after the whole document is read, and this event follows the last of them.
addEventListener("DOMContentLoaded", function () {
  new DashRenderer();
});
