// Messages about input and about the server. They are set as text, never as markup.
window.geowv ??= {};

geowv.messages = (() => {
  const CONNECTION = {
    lost: "The server is not answering, so the faded figures are out of date. Your sliders stay as they are, and the page will catch up by itself.",
    refused: "The server does not understand this page, perhaps because it was updated. Reload: your sliders are kept.",
    slow: "The server is slow to answer, so the faded figures are out of date. Still trying.",
  };

  function say(id, text) {
    const element = document.getElementById(id);
    if (element.textContent !== text) element.textContent = text;
  }

  // A message stays until the visitor's next move, so that a later frame of the same drag cannot wipe it.
  const answers = { click: "#dismiss", change: "[name]", pointerdown: ".track", keydown: "[role=slider]" };
  for (const [type, selector] of Object.entries(answers)) {
    document.addEventListener(type, ({ target, key }) => key !== "Tab" && target.closest(selector) && say("problems", ""), true);
  }

  return {
    connection: (state) => say("connection", CONNECTION[state] ?? ""),
    problems: (lines) => say("problems", lines.join("\n")),
  };
})();
