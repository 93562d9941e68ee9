// Bundles the specifications of @withfig/autocomplete as data, in the form that `specificationsPlugin` reads.
// Their code is left out: nothing of it runs in a user's shell.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";

/** The main file of the package. */
export const specificationsSource = createRequire(import.meta.url).resolve("@withfig/autocomplete");

/** Tools whose parts are four fifths of the package, and which bring completers of their own. */
const LEFT_OUT = /^(?:aws|az|gcloud)\/|^example\//;
const WORD = /^[^\s<>[\]{}\p{Cc}]+$/u;

const listOf = (value) => [value ?? []].flat().filter(Boolean);
const unlessEmpty = (list) => (list.length > 0 ? list : undefined);

function entries(list, more = () => ({})) {
  const converted = listOf(list).flatMap((entry) => {
    const { name, description, hidden, deprecated } = typeof entry === "string" ? { name: entry } : entry;
    const names = listOf(name).filter((word) => WORD.test(word));
    if (names.length === 0 || hidden || deprecated) return [];
    const [line] = String(description ?? "")
      .trim()
      .split(/\n\s*\n/);
    return { names, description: line.replace(/\s+/g, " ").slice(0, 300) || undefined, ...more(entry) };
  });
  return unlessEmpty(converted);
}

function argumentOf({ name, isOptional, isVariadic, suggestions, template, generators }) {
  const templates = [template, ...listOf(generators).map((generator) => generator.template)].flatMap(listOf);
  const computed = listOf(generators).some((generator) => !generator.template);
  const values = entries(suggestions);
  const folders = templates.length > 0 && templates.every((kind) => kind === "folders");
  return {
    name: name ?? "",
    optional: isOptional || undefined,
    repeats: isVariadic || undefined,
    values,
    takes:
      computed || !folders ? (computed || templates.length > 0 || !values ? "any" : undefined) : "folders",
  };
}

function optionOf({ name, args, isPersistent, requiresSeparator, requiresEquals }) {
  const [argument] = listOf(args).map(argumentOf);
  const attached = requiresSeparator || requiresEquals || listOf(name).some((word) => word.endsWith("="));
  return {
    names: listOf(name)
      .filter((word) => WORD.test(word))
      .map((word) => word.replace(/=$/, "")),
    argument,
    inherited: isPersistent || undefined,
    attached: attached || undefined,
  };
}

function commandOf({ subcommands, options, args, loadSpec }) {
  return {
    subcommands: entries(subcommands, commandOf),
    options: entries(options, optionOf),
    operands: unlessEmpty(listOf(args).map(argumentOf)),
    include: typeof loadSpec === "string" ? loadSpec : undefined,
  };
}

async function pack() {
  const folder = path.dirname(specificationsSource);
  const { completions, diffVersionedCompletions } = JSON.parse(
    fs.readFileSync(path.join(folder, "index.json")),
  );
  const parts = [];
  for (const name of completions) {
    if (LEFT_OUT.test(name) || diffVersionedCompletions.includes(name)) continue;
    const file = path.join(folder, `${name}.js`);
    const source = fs.existsSync(file) ? (await import(pathToFileURL(file))).default : undefined;
    const [command] = typeof source === "object" ? (entries({ ...source, name }, commandOf) ?? []) : [];
    const params = { [constants.BROTLI_PARAM_QUALITY]: 6 };
    if (command) parts.push([name, await promisify(brotliCompress)(JSON.stringify(command), { params })]);
  }
  const index = Buffer.from(JSON.stringify(parts.map(([name, bytes]) => [name, bytes.length])));
  const header = Buffer.alloc(4);
  header.writeUInt32BE(index.length);
  return Buffer.concat([header, index, ...parts.map(([, bytes]) => bytes)]);
}

/** Writes the specifications to `file`. They are converted once, and then taken from the folder `cache`. */
export async function writeSpecifications(file, cache) {
  const own = fs.readFileSync(fileURLToPath(import.meta.url));
  const stamp = createHash("sha256").update(specificationsSource).update(own).digest("hex").slice(0, 16);
  const kept = path.join(cache, `specifications-${stamp}`);
  if (!fs.existsSync(kept)) {
    fs.writeFileSync(`${kept}.${process.pid}`, await pack());
    fs.renameSync(`${kept}.${process.pid}`, kept);
  }
  fs.copyFileSync(kept, file);
}
