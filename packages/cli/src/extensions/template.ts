import { version } from "../installation.ts";

/** The files of a new plug-in's package, by path. It imports nothing, so it loads before any `npm install`. */
export function templateFor(name: string): Record<string, string> {
  const short = name.replace(/^@.*\//, "").replace(/^keyline-(plugin-)?(?=.)/, "");
  // keyline loads one plug-in of a name, and its own have plain ones such as `history`.
  const pluginName = /^(@|keyline-)/.test(name) ? name : `keyline-${name}`;
  const option = `${short.replace(/\W/g, "_").replace(/^(?=\d)/, "_")}_greeting`;
  const widget = `${short}/greet`;
  const ours = ["cli", "edit", "testing"].map((each) => [`@keyline/${each}`, `^${version}`]);
  const manifest = {
    name,
    version: "0.1.0",
    description: "A plug-in for keyline",
    keywords: ["keyline", "keyline-plugin"],
    type: "module",
    exports: "./index.js",
    files: ["index.js"],
    scripts: { test: "node --test" },
    devDependencies: Object.fromEntries(ours),
  };
  return {
    "package.json": `${JSON.stringify(manifest, null, 2)}\n`,
    ".gitignore": "node_modules\n*.tgz\n",

    "index.js": `// Before you import from @keyline/edit, run: npm install --save-prod @keyline/edit

/** @type {import("@keyline/edit").Plugin} */
export default {
  name: "${pluginName}",
  // An idle editor exits, and the next one calls \`setup\` again. State that must last goes through \`api.keep\`.
  restartable: true,
  setup(api) {
    const greeting = api.option({
      name: "${option}",
      type: "text",
      default: "Hello",
      description: "What ${widget} says.",
    });

    let count = 0;
    api.keep("count", { save: () => count, restore: (saved) => (count = saved) });

    api.widget("${widget}", "Shows a greeting under the line.", () => {
      count += 1;
      api.editor.message(\`\${greeting.value}, number \${count}\`);
    });
    for (const keymap of ["emacs", "vi_imap"]) api.bind(keymap, { "C-x y": "${widget}" });
  },
};
`,

    "test/plugin.test.js": `import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { spawnBash, startEditor } from "@keyline/testing";
import plugin from "../index.js";

test("C-x y counts its greetings, and leaves the line alone", async (t) => {
  const editor = await startEditor({ plugins: [plugin], options: { ${option}: "Hi" }, buffer: "ls|" });
  t.after(() => editor.close());
  await editor.keys("C-x y C-x y");
  assert.deepEqual(editor.lines(), ["$ ls", "Hi, number 2"]);
});

test("a real Bash loads it by the package's name", async (t) => {
  const bash = await spawnBash({ env: { PLUGIN: fileURLToPath(new URL("..", import.meta.url)) } });
  t.after(() => bash.close());
  await bash.run('keyline plugin add --on-import "$PLUGIN"');
  assert.equal(await bash.run("ble-import ${name}"), "");
  bash.keys("C-x y");
  await bash.waitFor("Hello, number 1");
});
`,

    "README.md": `# ${name}

A plug-in for keyline. \`C-x y\` shows a greeting, which \`bleopt ${option}=Hi\` changes.

\`\`\`sh
keyline plugin add ./    # every new shell loads it; after a change, run ble-reload
npm install
npm test
\`\`\`

After \`npm publish\`, others get it with \`keyline plugin add ${name}\`.
`,
  };
}
