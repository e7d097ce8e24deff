// Lists what scripts need that Safari 15.4 lacks. Node runs it with the files as its arguments, and
// it prints JSON: the features of each file.

// biome-ignore-all lint/nursery/noUnresolvedImports: Node resolves them, and no browser.

const { readFileSync } = require("node:fs");
const ts = require("../../.venv/node_modules/typescript");

const LOOKBEHIND = /\(\?<[=!]/;
const NEWER_REGEX = /\(\?[ims-]+:|\/[a-z]*v[a-z]*$/;
/** Functions and classes that came later, as far as their names tell them from others. */
const NEWER_NAMES = new Set(
  `toSorted toReversed toSpliced fromAsync withResolvers isWellFormed toWellFormed isSubsetOf
  isSupersetOf isDisjointFrom symmetricDifference checkVisibility showPopover requestSubmit
  startViewTransition requestIdleCallback adoptedStyleSheets OffscreenCanvas CompressionStream
  DecompressionStream findLast findLastIndex roundRect showPicker AbortSignal.timeout AbortSignal.any Object.groupBy
  Map.groupBy URL.canParse URL.parse Response.json Promise.try Iterator.from RegExp.escape`.split(
    /\s+/,
  ),
);

function featureOf(node) {
  if (ts.isClassStaticBlockDeclaration(node)) return "static block";
  if (ts.isBinaryExpression(node) && ts.isPrivateIdentifier(node.left)) return "#name in";
  if (ts.isDecorator(node)) return "decorator";
  if (ts.isImportAttributes(node)) return "import attributes";
  if (ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using) return "using";
  if (ts.isRegularExpressionLiteral(node) && NEWER_REGEX.test(node.text)) return "newer regex";
  if (ts.isIdentifier(node)) return NEWER_NAMES.has(node.text) ? node.text : undefined;
  if (ts.isPropertyAccessExpression(node)) {
    const name = `${node.expression.text}.${node.name.text}`;
    return NEWER_NAMES.has(name) ? name : undefined;
  }
  // A text counts too, since it may become a regular expression.
  const isText = ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node);
  return isText && LOOKBEHIND.test(node.text) ? "lookbehind" : undefined;
}

function featuresOf(file) {
  const features = new Set();
  const source = ts.createSourceFile("a.js", readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  const nodes = [source];
  while (nodes.length) {
    const node = nodes.pop();
    features.add(featureOf(node));
    ts.forEachChild(node, (child) => void nodes.push(child));
  }
  return [...features].filter(Boolean).sort();
}

const files = process.argv.slice(2);
console.log(JSON.stringify(Object.fromEntries(files.map((file) => [file, featuresOf(file)]))));
