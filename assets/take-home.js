// Copying, and a figure as an image.
(() => {
  const report = (text) => (document.getElementById("copied").textContent = text);

  // navigator.clipboard exists only on HTTPS and localhost, and a classroom address is neither.
  async function copy(source) {
    getSelection().selectAllChildren(source);
    const done = document.execCommand("copy") || (await navigator.clipboard?.writeText(source.textContent).then(() => true, () => false));
    report(done ? "Copied." : "It is selected: press Ctrl+C to copy.");
  }

  async function saveImage({ image: format, source, stem: filename }) {
    try {
      const figure = await (await fetch(source)).json();
      await Plotly.downloadImage(figure, { format, filename, width: 1100, height: 700, scale: format === "png" ? 2 : 1 });
    } catch {
      geowv.messages.problems(["The image could not be made, because the server did not answer. Try again."]);
    }
  }

  document.addEventListener("click", ({ target: { dataset } }) => {
    if (dataset?.copy) copy(document.getElementById(dataset.copy));
    if (dataset?.image) saveImage(dataset);
  });
})();
