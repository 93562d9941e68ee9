// Lists what this checkout offers, in the form of fixtures/offered.json.
import fs from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { survey } from "../../scripts/reference/survey.ts";
import { root } from "../../scripts/workspace.mjs";
import { startKeyline } from "../kit/keyline.ts";

const packages = join(root, "packages");
const indexOf = (name) => join(packages, name, "src/index.ts");
const libraries = fs.readdirSync(packages).filter((name) => fs.existsSync(indexOf(name)));

/** Each package's entry points and programs, as `@keyline/cli/keyline.bash` and `@keyline/cli: keyline`. */
export function entryPoints() {
  return fs.readdirSync(packages).flatMap((folder) => {
    const manifest = join(packages, folder, "package.json");
    if (!fs.existsSync(manifest)) return [];
    const { name, exports = {}, bin = {} } = JSON.parse(fs.readFileSync(manifest, "utf8"));
    return [
      ...Object.keys(exports).map((path) => join(name, path)),
      ...Object.keys(bin).map((program) => `${name}: ${program}`),
    ];
  });
}

/** What an `import` finds at run time, as `edit: readLine`. */
export async function values() {
  const found = [];
  for (const name of libraries) {
    found.push(...Object.keys(await import(indexOf(name))).map((value) => `${name}: ${value}`));
  }
  return found;
}

function isPublicMember({ declarations = [], name }) {
  const ours = (node) => !node.getSourceFile().fileName.includes("/node_modules/");
  const hidden = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
  return !name.startsWith("#") && !name.startsWith("__@") && declarations.some((d) => ours(d) && !hidden(d));
}

/** The properties of a type, or of any type in a union, and the strings that a union allows. */
function membersOf(checker, type) {
  if (type.isUnion()) return type.types.flatMap((part) => membersOf(checker, part));
  if (type.isStringLiteral()) return [JSON.stringify(type.value)];
  return checker
    .getPropertiesOfType(type)
    .filter(isPublicMember)
    .map(({ name }) => name);
}

/** What the compiler finds: `edit: Editor` for a type, `Editor#use` for its member, `files.name` for a value's. */
export function types() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(libraries.map(indexOf), options);
  const checker = program.getTypeChecker();
  const describe = (exported) => {
    const { name, flags } = exported;
    const symbol = flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const found = [];
    if (symbol.flags & ts.SymbolFlags.Type) {
      const members = membersOf(checker, checker.getDeclaredTypeOfSymbol(symbol));
      found.push(name, ...members.map((member) => `${name}#${member}`));
    }
    if (symbol.flags & ts.SymbolFlags.Value) {
      const members = membersOf(checker, checker.getTypeOfSymbol(symbol));
      found.push(`typeof ${name}`, ...members.map((member) => `${name}.${member}`));
    }
    return found;
  };
  return libraries.flatMap((name) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(indexOf(name))))
      .flatMap(describe)
      .map((entry) => `${name}: ${entry}`),
  );
}

/** What the plug-ins declare, those behind `ble-import` included, by kind. */
export async function declarations() {
  const found = await survey();
  const kinds = ["widgets", "keymaps", "options", "faces", "segments", "imports"];
  return Object.fromEntries(kinds.map((kind) => [kind, [...found[kind].keys()]]));
}

// Some functions exist only once a feature is in use, so these settings use each.
const USE_EVERYTHING = `
list() { compgen -A function >"$1.part"; mv "$1.part" "$1"; }
list ~/at-start
ble-import vim-surround vim-arpeggio integration/bash-preexec vim-airline scheme/default
blehook PRECMD+=:
ble/util/put ''
function ble/widget/list { list ~/in-use; }
ble-bind -f C-t list
ble-sabbrev -m 'abbr=list ~/expanding; ble/complete/cand/yield word expanded'
`;

/** The public Bash functions that a settings file, an abbreviation and a widget find in a real shell. */
export async function bashFunctions() {
  const bash = await startKeyline({ blerc: USE_EVERYTHING });
  bash.type("echo abbr ");
  await bash.waitFor("echo expanded");
  bash.keys("C-t");
  await bash.waitFor(() => fs.existsSync(join(bash.home, "in-use")));
  const listed = (file) =>
    fs
      .readFileSync(join(bash.home, file), "utf8")
      .split("\n")
      .filter((name) => /^ble/.test(name));
  return { atStart: listed("at-start"), inUse: [...listed("expanding"), ...listed("in-use")] };
}
