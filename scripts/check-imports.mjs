// Checks that imports between packages go only the allowed ways, and that each package declares what it imports.
// Usage: check-imports.mjs [PACKAGES_FOLDER]
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { root } from "./workspace.mjs";

/** What each package's source may import from the others. `NAME:types` allows only `import type`. */
const ALLOWED = {
  decoder: [],
  canvas: [],
  syntax: [],
  edit: ["decoder", "canvas"],
  // complete and settings import recall only for their deprecated exports.
  complete: ["edit", "syntax", "canvas", "recall"],
  highlight: ["edit", "syntax", "canvas"],
  assist: ["edit", "syntax", "canvas"],
  recall: ["edit", "syntax", "canvas"],
  settings: ["edit", "canvas", "decoder", "recall"],
  "keymap-vim": ["edit"],
  "contrib-*": ["edit"],
  bash: ["edit:types"],
  testing: ["edit", "decoder", "canvas"],
  cli: ["*"],
};

/** Every module that a file names, with its line and whether only types come from it. */
function importsOf(file) {
  const source = ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  const found = [];
  const add = (literal, typeOnly) => {
    if (!literal || !ts.isStringLiteralLike(literal)) return;
    const line = source.getLineAndCharacterOfPosition(literal.end).line + 1;
    found.push({ specifier: literal.text, line, typeOnly: Boolean(typeOnly) });
  };
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, node.importClause?.isTypeOnly);
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly);
    else if (ts.isImportTypeNode(node)) add(node.argument.literal, true);
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      add(node.arguments[0], false);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return found;
}

function fault({ folder, allowed, declared }, file, { specifier, typeOnly }) {
  if (specifier.startsWith("node:")) return undefined;
  if (specifier.startsWith(".")) {
    const inside = path.resolve(path.dirname(file), specifier).startsWith(folder + path.sep);
    return inside ? undefined : "reaches into another package; import it by name";
  }
  const name = specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
  const ours = name.match(/^@keyline\/(.*)/)?.[1];
  if (ours && !allowed.includes("*") && !allowed.includes(ours)) {
    if (!allowed.includes(`${ours}:types`)) return "is not allowed here";
    if (!typeOnly) return "is allowed here only with `import type`";
  }
  return name in declared ? undefined : "is not a dependency in package.json";
}

function checkPackage(folder) {
  const name = path.basename(folder);
  const allowed = ALLOWED[name.replace(/^contrib-.*/, "contrib-*")];
  if (!allowed) return [`${name}: add this package to the table in scripts/check-imports.mjs`];
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  // tsup bundles a development dependency that the source imports.
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.devDependencies };
  const files = fs.readdirSync(path.join(folder, "src"), { recursive: true });
  return files
    .filter((file) => file.endsWith(".ts"))
    .flatMap((relative) => {
      const file = path.join(folder, "src", relative);
      return importsOf(file).flatMap((entry) => {
        const problem = fault({ folder, allowed, declared }, file, entry);
        return problem ? `${name}/src/${relative}:${entry.line}: ${entry.specifier} ${problem}` : [];
      });
    });
}

const packages = path.resolve(process.argv[2] ?? path.join(root, "packages"));
const faults = fs
  .readdirSync(packages)
  .map((name) => path.join(packages, name))
  .filter((folder) => fs.existsSync(path.join(folder, "package.json")))
  .flatMap(checkPackage);
for (const line of faults) console.error(line);
process.exitCode = faults.length > 0 ? 1 : 0;
