import fs from "node:fs";
import path from "node:path";

const ourLicence = new URL("../LICENSE", import.meta.url);

const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8").trim();

/** For a package that comes without a licence file: its author, the notices in its code, and the licence's terms. */
function assembledLicence({ name, license, author }, files) {
  if (license !== "MIT" || !author) throw new Error(`${name} is bundled, but has no licence file.`);
  const notices = files.flatMap((file) => read(file).match(/^\/\*!.*?\*\//gms) ?? []);
  const [terms] = /^Permission is hereby granted.*/ms.exec(fs.readFileSync(ourLicence, "utf8"));
  return [`MIT License\n\nAuthor: ${author.name ?? author}`, ...new Set(notices), terms.trim()].join("\n\n");
}

/** The licence texts of every installed package that one of `files` belongs to. It throws if one has none. */
export function thirdPartyLicences(files) {
  const folders = files.flatMap((file) => file.match(/^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const manifest = JSON.parse(read(folder, "package.json"));
    const { name, version, license } = manifest;
    const file = fs.readdirSync(folder).find((entry) => /^(licen[sc]e|copying)/i.test(entry));
    const own = files.filter((each) => each.startsWith(`${folder}/`));
    const text = file ? read(folder, file) : assembledLicence(manifest, own);
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  return notices.sort().join(`\n${"-".repeat(78)}\n\n`);
}

/** An esbuild plug-in that calls `use` with the paths of the files that went into the bundle. */
export function onInputs(use) {
  return {
    name: "on-inputs",
    setup(esbuild) {
      esbuild.initialOptions.metafile = true;
      esbuild.onEnd(({ metafile }) => {
        use(Object.keys(metafile?.inputs ?? {}).map((file) => path.resolve(file)));
      });
    },
  };
}
