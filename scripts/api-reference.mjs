// Writes docs/reference/api-*.md with TypeDoc, and fails when an export is not described. With --check it writes
// nothing, and fails when a page is stale. Usage: api-reference.mjs [--check] [WORKSPACE]
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import {
  Application,
  Comment,
  CommentTag,
  Converter,
  PageEvent,
  ReflectionKind,
  TSConfigReader,
} from "typedoc";
import { root } from "./workspace.mjs";

const INTRODUCTIONS = {
  edit: (link) => `# The plug-in API

Every export of \`@keyline/edit\`. A ${link("Plugin")} registers what it offers with ${link("PluginApi")}, edits
through ${link("EditorHandle")} and asks Bash through ${link("Shell")}. The [guide](../plugins.md) builds
one, and [the test kit](api-testing.md) tests it.`,
  testing: () => `# The test kit

Every export of \`@keyline/testing\`; its [README](../../packages/testing/README.md) has examples.`,
};
const NOTICE = "<!-- Made by `npm run docs` from the doc comments. -->";

const { values, positionals } = parseArgs({
  options: { check: { type: "boolean" } },
  allowPositionals: true,
});
const workspace = path.resolve(positionals[0] ?? root);
const indexOf = (name) => path.join(workspace, "packages", name, "src/index.ts");
const packages = fs.readdirSync(path.join(workspace, "packages")).map((name) => `@keyline/${name}`);
const names = Object.keys(INTRODUCTIONS);

/** The topics of a package's index, each with the words below it. A topic is a `//` comment. */
function topicsOf(name) {
  const sections = fs
    .readFileSync(indexOf(name), "utf8")
    .split(/^\/\/ /m)
    .slice(1);
  return sections.map((text) => ({ title: text.split("\n")[0], words: text.match(/\w+(?=,|\s*\})/g) ?? [] }));
}

/** Names each module after its page, and files each export under its topic in the index. */
function arrange({ project }) {
  for (const module of project.children) {
    const [name] = module.name.split("/");
    const topics = topicsOf(name);
    module.name = `api-${name}`;
    for (const child of module.children) {
      const topic = topics.findLast(({ words }) => words.includes(child.name));
      const comment = child.comment ?? child.signatures?.[0].comment;
      if (topic) comment?.blockTags.push(new CommentTag("@group", [{ kind: "text", text: topic.title }]));
    }
  }
}

function isEmpty(type) {
  if (type.type === "union") return type.types.every(isEmpty);
  if (type.name === "Promise") return type.typeArguments.every(isEmpty);
  return type.name === "void" || type.name === "never";
}

/** The function, method or callback type that `signature` belongs to, unless something else describes it. */
function ownerOf({ parent }) {
  const isLiteral = parent.kindOf(ReflectionKind.TypeLiteral);
  const owner = isLiteral ? parent.parent : parent;
  if (isLiteral && owner.type?.declaration !== parent) return undefined;
  if (owner.inheritedFrom || owner.implementationOf || owner.overwrites) return undefined;
  // A callback among a function's parameters, or in its result, is described with them.
  for (let outer = owner; outer; outer = outer.parent) {
    if (outer.kindOf(ReflectionKind.SomeSignature)) return undefined;
  }
  return owner;
}

/** The members of an export, also those of the object types in a union. */
function membersOf({ children, type }) {
  const literals = (type?.types ?? [type]).flatMap((part) => part?.declaration?.children ?? []);
  // A tag such as `kind: "run"` speaks for itself, and a brand has no value.
  return children ?? literals.filter((member) => member.type?.type !== "literal");
}

/** The exports and members without a comment. TypeDoc's own check also asks for one inside every inline type. */
function* undescribedDeclarations(project) {
  const exported = project.children.flatMap(({ children }) => children);
  for (const declaration of [...exported, ...exported.flatMap(membersOf)]) {
    if (declaration.inheritedFrom || declaration.implementationOf || declaration.overwrites) continue;
    const signatures = [
      ...declaration.getAllSignatures(),
      ...(declaration.type?.declaration?.signatures ?? []),
    ];
    // A constructor is described by its parameters.
    const isConstructor = declaration.kindOf(ReflectionKind.Constructor);
    if (!isConstructor && ![declaration, ...signatures].some((part) => part.hasComment())) {
      yield `${declaration.getFriendlyFullName()} needs a doc comment`;
    }
  }
}

/** The parameters and results of functions that no comment describes. */
function* undescribedValues(project) {
  const isBlank = (parts) => Comment.combineDisplayParts(parts).trim() === "";
  const { CallSignature, ConstructorSignature } = ReflectionKind;
  for (const signature of project.getReflectionsByKind(CallSignature | ConstructorSignature)) {
    const owner = ownerOf(signature);
    if (!owner) continue;
    for (const { name, comment } of signature.parameters ?? []) {
      if (isBlank(comment?.summary)) yield `${owner.getFriendlyFullName()} needs @param ${name}`;
    }
    const returns = signature.comment?.getTag("@returns") ?? owner.comment?.getTag("@returns");
    if (signature.kindOf(CallSignature) && !isEmpty(signature.type) && isBlank(returns?.content)) {
      yield `${owner.getFriendlyFullName()} needs @returns`;
    }
  }
}

/** Starts a package's page with its introduction and a table of its exports by topic. */
function introduce(page, router) {
  const introduction = INTRODUCTIONS[page.model.name.replace("api-", "")];
  if (!introduction) return;
  const linkTo = (child) => `[${child.name}](#${router.getAnchor(child)})`;
  const rows = page.model.groups.map(
    ({ title, children }) => `| ${title} | ${children.map(linkTo).join(", ")} |`,
  );
  page.contents = [
    NOTICE,
    introduction((name) => linkTo(page.model.getChildByName(name))),
    ["| Topic | Exports |", "|---|---|", ...rows].join("\n"),
    page.contents,
  ].join("\n\n");
}

const out = fs.mkdtempSync(path.join(tmpdir(), "keyline-api-"));
process.on("exit", () => fs.rmSync(out, { recursive: true, force: true }));
const app = await Application.bootstrapWithPlugins(
  {
    plugin: [import.meta.resolve("typedoc-plugin-markdown")],
    entryPoints: names.map(indexOf),
    tsconfig: path.join(workspace, "tsconfig.json"),
    out,
    name: "keyline",
    readme: "none",
    logLevel: "Warn",
    // `npm run typecheck` does that.
    skipErrorChecking: true,
    disableSources: true,
    excludeExternals: true,
    excludeInternal: true,
    // The README of that package describes its types.
    externalSymbolLinkMappings: { "@keyline/syntax": { "*": "../../packages/syntax/README.md" } },
    excludeProtected: true,
    validation: { notExported: false, invalidLink: true },
    sort: ["source-order"],
    groupOrder: [...names.flatMap(topicsOf).map(({ title }) => title), "*"],
    router: "module",
    hidePageHeader: true,
    hideBreadcrumbs: true,
    hidePageTitle: true,
    useCodeBlocks: true,
    expandParameters: true,
    parametersFormat: "table",
    interfacePropertiesFormat: "table",
    classPropertiesFormat: "table",
    typeAliasPropertiesFormat: "table",
    propertyMembersFormat: "table",
    typeDeclarationFormat: "table",
    tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true },
  },
  [new TSConfigReader()],
);
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, arrange);
app.renderer.on(PageEvent.END, (page) => introduce(page, app.renderer.router));
const project = await app.convert();
if (!project) process.exit(1);
app.validate(project);
// TypeDoc looks for types that are used but not exported in one package at a time.
app.options.setValue("validation", { notExported: true, invalidLink: false });
for (const name of packages) {
  project.packageName = name;
  app.validate(project);
}
for (const problem of [...undescribedDeclarations(project), ...undescribedValues(project)])
  app.logger.error(problem);
await app.generateOutputs(project);

for (const name of names) {
  const page = `docs/reference/api-${name}.md`;
  const text = fs.readFileSync(path.join(out, `api-${name}.md`), "utf8");
  const file = path.join(workspace, page);
  if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) continue;
  if (values.check) app.logger.error(`${page} is stale; \`npm run docs\` renews it`);
  else {
    fs.writeFileSync(file, text);
    console.log(`wrote ${page}`);
  }
}
process.exitCode = app.logger.hasErrors() || app.logger.hasWarnings() ? 1 : 0;
