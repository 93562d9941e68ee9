// Checks the layout of the packages' source: who imports whom, and who may name what.
// Usage: check-imports.mjs [PACKAGES_FOLDER]
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { root } from "./workspace.mjs";

// `import` would first scan all of the compiler for its exports, which doubles the time of this check.
const ts = createRequire(import.meta.url)("typescript");

/** What each package's source may import from the others. `NAME:types` allows only `import type`. */
const ALLOWED = {
  decoder: [],
  canvas: [],
  syntax: [],
  edit: ["decoder", "canvas", "syntax"],
  // complete and settings import recall only for their deprecated exports.
  complete: ["edit", "syntax", "canvas", "recall"],
  highlight: ["edit", "syntax", "canvas"],
  assist: ["edit", "syntax", "canvas"],
  recall: ["edit", "syntax", "canvas"],
  settings: ["edit", "syntax", "canvas", "decoder", "recall"],
  "keymap-vim": ["edit"],
  "contrib-*": ["edit"],
  bash: ["edit:types"],
  testing: ["edit", "decoder", "canvas"],
  cli: ["*"],
};

const MOST_FOLDERS_IN_EDIT = 6;
const NODE_GLOBALS = ["process", "Buffer", "setImmediate"];
/** The packages that also run in a browser. */
const PORTABLE = ["decoder", "canvas", "syntax", "edit", "keymap-vim", "highlight", "assist"];

/** Whether an identifier stands for a variable, or for a property of `globalThis`, and not for a member's name. */
function isVariable(node, parent) {
  if (ts.isPropertyAccessExpression(parent) && parent.name === node) {
    return parent.expression.text === "globalThis";
  }
  return parent.name !== node || ts.isShorthandPropertyAssignment(parent);
}

/** What the rules need to know of a file. Each finding has its line. */
function read(file) {
  const text = fs.readFileSync(file, "utf8");
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  const source = ts.createSourceFile(file, text, options);
  const lineAt = (offset) => source.getLineAndCharacterOfPosition(offset).line + 1;
  const imports = [];
  const globals = [];
  const add = (literal, typeOnly, star = false) => {
    if (!literal || !ts.isStringLiteralLike(literal)) return;
    const specifier = literal.text;
    const target = specifier.startsWith(".") ? path.resolve(path.dirname(file), specifier) : undefined;
    imports.push({ specifier, target, line: lineAt(literal.end), typeOnly: Boolean(typeOnly), star });
    if (/^(node:)?process$/.test(specifier)) globals.push({ name: "process", line: lineAt(literal.end) });
  };
  const visit = (node, parent) => {
    if (ts.isIdentifier(node)) {
      if (NODE_GLOBALS.includes(node.text) && isVariable(node, parent)) {
        globals.push({ name: node.text, line: lineAt(node.end), isType: ts.isTypeReferenceNode(parent) });
      }
    } else if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, node.importClause?.isTypeOnly);
    else if (ts.isExportDeclaration(node)) {
      add(
        node.moduleSpecifier,
        node.isTypeOnly,
        !node.exportClause || ts.isNamespaceExport(node.exportClause),
      );
    } else if (ts.isImportTypeNode(node)) add(node.argument.literal, true);
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      add(node.arguments[0], false);
    }
    ts.forEachChild(node, (child) => visit(child, node));
  };
  visit(source);
  const privateNames = [...text.matchAll(/\b_keyline_\w*/g)].map(({ 0: name, index }) => ({
    name,
    line: lineAt(index),
  }));
  return { file, imports, globals, privateNames };
}

function filesIn(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
  return names
    .filter((name) => name.endsWith(".ts"))
    .sort()
    .map((name) => path.join(folder, name));
}

const isInside = (folder, file) => file.startsWith(folder + path.sep);

function importFault({ folder, allowed, declared }, { specifier, target, typeOnly }) {
  if (specifier.startsWith("node:")) return undefined;
  if (target) return isInside(folder, target) ? undefined : "reaches into another package; import it by name";
  const name = specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
  const ours = name.match(/^@keyline\/(.*)/)?.[1];
  if (ours && !allowed.includes("*") && !allowed.includes(ours)) {
    if (!allowed.includes(`${ours}:types`)) return "is not allowed here";
    if (!typeOnly) return "is allowed here only with `import type`";
  }
  return name in declared ? undefined : "is not a dependency in package.json";
}

// Each rule is given a package, and yields `[file, line, problem]` for each fault.

function* importsGoTheAllowedWays(pkg) {
  for (const { file, imports } of pkg.sources) {
    for (const entry of imports) {
      const problem = importFault(pkg, entry);
      if (problem) yield [file, entry.line, `${entry.specifier} ${problem}`];
    }
  }
}

function* exportsAreNamed({ sources }) {
  for (const { file, imports } of sources) {
    for (const { star, line } of imports)
      if (star) yield [file, line, "name each export in place of `export *`"];
  }
}

/** Types may refer to each other, as an editor and its plug-ins do: `import type` loads nothing. */
function* noCycles({ folder, sources }) {
  const importsOf = new Map(
    sources.map(({ file, imports }) => [file, imports.filter(({ typeOnly }) => !typeOnly)]),
  );
  const done = new Set();
  function* follow(file, trail) {
    if (done.has(file)) return;
    for (const { target, line } of importsOf.get(file) ?? []) {
      const start = trail.indexOf(target);
      if (start >= 0) {
        const names = [...trail.slice(start), target].map((name) =>
          path.relative(path.join(folder, "src"), name),
        );
        yield [file, line, `import cycle: ${names.join(" → ")}`];
      } else if (target) yield* follow(target, [...trail, target]);
    }
    done.add(file);
  }
  for (const { file } of sources) yield* follow(file, [file]);
}

function* editHasFewFolders({ name, folder }) {
  if (name !== "edit") return;
  const src = path.join(folder, "src");
  const { length } = fs.readdirSync(src, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  if (length > MOST_FOLDERS_IN_EDIT) {
    yield [src, undefined, `has ${length} folders; at most ${MOST_FOLDERS_IN_EDIT} are allowed`];
  }
}

function* coreStandsAlone({ name, folder, sources }) {
  if (name !== "edit") return;
  const core = path.join(folder, "src/core");
  for (const { file, imports, globals } of sources.filter(({ file }) => isInside(core, file))) {
    for (const { specifier, target, line } of imports) {
      if (target && !isInside(core, target)) yield [file, line, `${specifier} is outside the core`];
      if (isBuiltin(specifier)) yield [file, line, `the core does not use Node's ${specifier}`];
    }
    for (const { name, line } of globals) yield [file, line, `the core does not use Node's ${name}`];
  }
}

/** The build for browsers takes `NAME.browser.ts` in place of `NAME.ts`. The core has its own, stricter rule. */
function* browsersNeedNoNode({ name, folder, sources }) {
  if (!PORTABLE.includes(name)) return;
  for (const { file, imports, globals } of sources) {
    if (isInside(path.join(folder, "src/core"), file)) continue;
    if (fs.existsSync(file.replace(/\.ts$/, ".browser.ts"))) continue;
    const used = [
      ...imports.filter(({ specifier, typeOnly }) => isBuiltin(specifier) && !typeOnly),
      ...globals.filter(({ isType }) => !isType),
    ];
    for (const { specifier, name, line } of used) {
      yield [
        file,
        line,
        `a browser lacks ${specifier ?? name}; use it in a file that has a .browser.ts twin`,
      ];
    }
  }
}

function* onlyBashNamesItsFunctions({ name, sources }) {
  if (name === "bash") return;
  for (const { file, privateNames } of sources) {
    for (const { name, line } of privateNames)
      yield [file, line, `${name} is private; call it through Shell.bash`];
  }
}

/** `cli` is a program, and `testing` runs in a test's process: both own their process. */
function* librariesHaveOneProcessAdapter({ name, sources }) {
  if (name === "cli" || name === "testing") return;
  for (const { file, globals } of sources.filter(({ file }) => path.basename(file) !== "process.ts")) {
    for (const { line } of globals.filter(({ name }) => name === "process")) {
      yield [file, line, "only the package's process.ts may use `process`"];
    }
  }
}

function* testsKeepToTheirPackage({ folder }) {
  const kit = path.join(folder, "../../test/kit");
  for (const file of filesIn(path.join(folder, "test"))) {
    for (const { fileName: specifier } of ts.preProcessFile(fs.readFileSync(file, "utf8")).importedFiles) {
      const target = path.resolve(path.dirname(file), specifier);
      if (isInside(folder, target) || isInside(kit, target)) continue;
      yield [file, undefined, `${specifier} is neither in this package nor in test/kit`];
    }
  }
}

const RULES = [
  importsGoTheAllowedWays,
  exportsAreNamed,
  noCycles,
  editHasFewFolders,
  coreStandsAlone,
  browsersNeedNoNode,
  onlyBashNamesItsFunctions,
  librariesHaveOneProcessAdapter,
  testsKeepToTheirPackage,
];

function checkPackage(folder) {
  const name = path.basename(folder);
  const allowed = ALLOWED[name.replace(/^contrib-.*/, "contrib-*")];
  if (!allowed) return [`${name}: add this package to the table in scripts/check-imports.mjs`];
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  // tsup bundles a development dependency that the source imports.
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.devDependencies };
  const sources = filesIn(path.join(folder, "src")).map(read);
  return RULES.flatMap((rule) => [...rule({ name, folder, allowed, declared, sources })]).map(
    ([file, line, problem]) => `${path.relative(packages, file)}${line ? `:${line}` : ""}: ${problem}`,
  );
}

const packages = path.resolve(process.argv[2] ?? path.join(root, "packages"));
const faults = fs
  .readdirSync(packages)
  .map((name) => path.join(packages, name))
  .filter((folder) => fs.existsSync(path.join(folder, "package.json")))
  .flatMap(checkPackage);
for (const line of faults) console.error(line);
process.exitCode = faults.length > 0 ? 1 : 0;
