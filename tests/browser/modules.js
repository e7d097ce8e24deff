// Lets a test call the page's scripts: `scripts.look` has what figures/look.mjs exports, and so on.
// Importing a module from the URL that the page used gives that same module, with its state.
async () => {
  if (document.readyState === "loading") {
    await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  }
  const scripts = {};
  for (const { src } of document.querySelectorAll("script[type=module]")) {
    const name = src.split("/").pop().replace(".mjs", "");
    scripts[name] = await import(src).catch(() => undefined); // a test may have broken it
  }
  window.scripts = scripts;
};
