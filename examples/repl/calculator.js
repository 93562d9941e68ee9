// A calculator for whole numbers, with its own colours, completion and history. It needs only @keyline/edit.
// Usage: node calculator.js [HISTORY_FILE]
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { createLineReader, DEFAULT_MODE, evaluateArithmetic, layers } from "@keyline/edit";

const variables = new Map([
  ["kibi", 1024],
  ["kilo", 1000],
  ["mebi", 1024 ** 2],
  ["mega", 1000 ** 2],
]);

const STYLES = { number: { fg: 5 }, known: { fg: 2 }, unknown: { fg: 1, underline: true } };

/** A layer gives the styles of the line. */
const highlighter = {
  name: "calculator-colours",
  setup(api) {
    api.contribute(layers, (_from, _to, { state }) =>
      [...state.text.matchAll(/(\w+)(\s*=(?!=))?/g)].map(({ 1: word, 2: assigned, index }) => {
        const kind = /^\d/.test(word) ? "number" : assigned || variables.has(word) ? "known" : "unknown";
        return { from: index, to: index + word.length, style: STYLES[kind] };
      }),
    );
  },
};

/** A widget is what a key does. This one adds what all matching names share, and lists them. */
const completer = {
  name: "calculator-names",
  setup(api) {
    api.widget("complete-name", "Completes the name of a variable.", ({ editor }) => {
      const { text, cursor } = editor.state;
      const [typed] = /\w*$/.exec(text.slice(0, cursor));
      const names = [...variables.keys()].filter((name) => name.startsWith(typed)).sort();
      if (names.length === 0) return editor.bell();
      let shared = names[0];
      while (!names.at(-1).startsWith(shared)) shared = shared.slice(0, -1);
      editor.insert(shared.slice(typed.length));
      if (names.length > 1) editor.message(names.join("  "));
    });
    api.bind(DEFAULT_MODE, { TAB: "complete-name" });
  },
};

function calculate(line) {
  const [, name = "last", expression] = /^(?:\s*([A-Za-z_]\w*)\s*=(?!=))?(.*)$/s.exec(line);
  const value = evaluateArithmetic(expression, (each) => variables.get(each));
  if (value === undefined) return "cannot calculate that";
  variables.set(name, value);
  return `${name} = ${value}`;
}

// Each line of the file is a JSON string, because an entry may hold newlines.
const [file] = process.argv.slice(2);
const saved = file && existsSync(file) ? readFileSync(file, "utf8").split("\n").filter(Boolean) : [];
const history = saved.map((entry) => JSON.parse(entry));

const reader = createLineReader({ history, plugins: [highlighter, completer] });
for (;;) {
  const result = await reader.readLine({ prompt: "calc> " });
  if (result.kind === "eof") break;
  if (result.kind !== "line" || result.text.trim() === "") continue;
  if (file) appendFileSync(file, `${JSON.stringify(result.text)}\n`);
  console.log(calculate(result.text));
}
