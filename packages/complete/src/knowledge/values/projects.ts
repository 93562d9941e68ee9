// What a project's own files declare. They are read as text: `make -p` would run parts of a Makefile.
import type { Inquiry } from "../inquiry.ts";
import type { Position } from "../position.ts";
import { givenValue, inOperand, inValue, type Value, type ValueKind } from "./kind.ts";

/** Makefiles that one completion reads through `include`. */
const MOST_MAKEFILES = 32;

/** The strings in the objects `fields` of the nearest `package.json`. */
async function declared(inquiry: Inquiry, position: Position, fields: readonly string[]): Promise<Value[]> {
  const found = await inquiry.nearest(
    "package.json",
    givenValue(position, "--prefix", "-C", "--dir", "--cwd"),
  );
  try {
    const manifest: Record<string, unknown> = Object(JSON.parse(found?.text ?? "{}"));
    return fields
      .flatMap((field) => (typeof manifest[field] === "object" ? Object.entries(manifest[field] ?? {}) : []))
      .flatMap(([text, description]) => (typeof description === "string" ? { text, description } : []));
  } catch {
    return [];
  }
}

const scripts: ValueKind = {
  use(position) {
    if (inValue(position, /^node --run$/)) return "alone";
    if (position.operands.length > 0) return false;
    if (inOperand(position, /^bun(?: run)?$/)) return "beside";
    return inOperand(position, /^(?:(?:npm|pnpm|yarn) run(?:-script)?|pnpm|yarn)$/) && "alone";
  },
  list: (inquiry, position) => declared(inquiry, position, ["scripts"]),
};

const dependencies: ValueKind = {
  use: (position) =>
    inOperand(
      position,
      /^(?:npm|pnpm|yarn|bun) (?:uninstall|remove|rm|update|upgrade|why|explain|outdated|list|ls|rebuild)$/,
    ) &&
    !["-g", "--global"].some((option) => position.given.has(option)) &&
    "alone",
  list: (inquiry, position) =>
    declared(inquiry, position, [
      "dependencies",
      "devDependencies",
      "optionalDependencies",
      "peerDependencies",
    ]),
};

const projectPrograms: ValueKind = {
  use: (position) =>
    position.operands.length === 0 && inOperand(position, /^(?:npx|bunx|(?:npm|pnpm|yarn) exec)$/) && "alone",
  async list(inquiry) {
    const folder = (await inquiry.nearest("package.json"))?.folder;
    return (folder ? await inquiry.list(`${folder}/node_modules/.bin`) : []).map((text) => ({ text }));
  },
};

/** Each target with its `## comment`, the comment above it, its first command or what it needs. */
function targetsIn(makefile: string): Value[] {
  const lines = makefile
    .replace(/\\\n\s*/g, " ")
    .replace(/^define\b.*?^endef\b/gms, "")
    .split("\n");
  return lines.flatMap((line, n) => {
    const [, names = "", rest = ""] = /^([^\s:#=][^:#=]*)::?(?![:=])(.*)/.exec(line) ?? [];
    if (/^[^#;]*=/.test(rest) || /^(?:export|ifn?eq|ifn?def|vpath|-?include)\s/.test(names)) return [];
    const above = lines[n - 1]?.startsWith(".PHONY") ? lines[n - 2] : lines[n - 1];
    const description =
      /#+\s*(\S.*)/.exec(rest)?.[1] ??
      /^#+\s*(\w.*)/.exec(above ?? "")?.[1] ??
      /^\t[\s@+-]*(\S.*)/.exec(lines[n + 1] ?? "")?.[1] ??
      rest.trim();
    const plain = names.replace(/\$[({].*[)}]/g, "$").split(/\s+/);
    return plain.filter((text) => /^[^.$%][^$%]*$/.test(text)).map((text) => ({ text, description }));
  });
}

const makeTargets: ValueKind = {
  use: (position) => inOperand(position, /^g?make$/) && !position.typed.includes("=") && "alone",
  async list(inquiry, position) {
    const folder = inquiry.resolve(givenValue(position, "-C", "--directory") ?? ".");
    const present = await inquiry.list(folder);
    const usual = ["GNUmakefile", "makefile", "Makefile"].find((name) => present.includes(name));
    const queue = new Set([givenValue(position, "-f", "--file", "--makefile") ?? usual ?? []].flat());
    const targets: Value[] = [];
    for (const file of queue) {
      const text = await inquiry.read(inquiry.resolve(file, folder));
      targets.push(...targetsIn(text));
      for (const [, names = ""] of text.matchAll(/^[-s]?include +([^$#\n]+)$/gm)) {
        for (const name of names.trim().split(/\s+/)) if (queue.size < MOST_MAKEFILES) queue.add(name);
      }
    }
    return targets;
  },
};

const CARGO_FOLDERS: Readonly<Record<string, string>> = {
  bin: "src/bin",
  example: "examples",
  test: "tests",
  bench: "benches",
};

const cargoTargets: ValueKind = {
  use: (position) => inValue(position, /^cargo .* (?:--(?:bin|example|test|bench|features)|-F)$/) && "alone",
  async list(inquiry, { option = "" }) {
    const { folder = "", text = "" } = (await inquiry.nearest("Cargo.toml")) ?? {};
    const tables = (title: string): string[] =>
      text
        .split(/^(?=\s*\[[\w[][^,\n]*\]\s*(?:#.*)?$)/m)
        .filter((table) => table.trimStart().startsWith(title));
    const field = (table: string, name: string): string | undefined =>
      new RegExp(`^\\s*${name}\\s*=\\s*["']([^"']*)`, "m").exec(table)?.[1];
    const kind = option.slice(2);
    const place = CARGO_FOLDERS[kind];
    if (!folder) return [];
    if (!place) {
      const features = tables("[features]")
        .join("")
        .matchAll(/^([\w-]+)\s*=\s*\[([^\]]*)/gm);
      return Array.from(features, ([, name = "", needs = ""]) => ({
        text: name,
        description: needs
          .replace(/["\s]+/g, " ")
          .replaceAll(" ,", ",")
          .trim(),
      }));
    }
    const listed = tables(`[[${kind}]]`).map((table) => ({
      text: field(table, "name") ?? "",
      description: field(table, "path"),
    }));
    const found = (await inquiry.list(`${folder}/${place}`))
      .filter((name) => /^[^.]+(?:\.rs)?$/.test(name))
      .map((name) => ({ text: name.replace(/\.rs$/, ""), description: `${place}/${name}` }));
    const hasMain =
      kind === "bin" &&
      !listed.some(({ description }) => description === "src/main.rs") &&
      (await inquiry.list(`${folder}/src`)).includes("main.rs");
    const main = hasMain
      ? [{ text: field(tables("[package]").join(""), "name") ?? "", description: "src/main.rs" }]
      : [];
    return [...listed, ...found, ...main];
  },
};

/** Scripts and dependencies of `package.json`, targets of Makefiles, and targets and features of Cargo. */
export const projectValues: readonly ValueKind[] = [
  scripts,
  dependencies,
  projectPrograms,
  makeTargets,
  cargoTargets,
];
