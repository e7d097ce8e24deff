// Light or dark, wide or narrow. The server draws figures to suit, so a change asks for them again.
window.geowv ??= {};

(() => {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const narrow = matchMedia("(max-width: 799px), (pointer: coarse) and (max-height: 500px)");
  const apply = () => (document.documentElement.dataset.bsTheme = dark.matches ? "dark" : "light");

  geowv.look = () => ({ dark: dark.matches, narrow: narrow.matches });
  for (const query of [dark, narrow]) {
    query.addEventListener("change", () => {
      apply();
      geowv.gate.ask();
    });
  }
  apply();
})();
