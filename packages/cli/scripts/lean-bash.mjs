// Bash reads keyline.bash ahead of every first prompt, so the build leaves out its comments and indentation.
import { createRequire } from "node:module";

const require = createRequire(new URL("../../syntax/package.json", import.meta.url));

/** The nodes of tree-sitter-bash in which every blank and every line counts. */
const VERBATIM = [
  "string",
  "raw_string",
  "ansi_c_string",
  "translated_string",
  "expansion",
  "heredoc_redirect",
];

/** Loads the parser, and returns a function that takes blank lines, comment lines and indentation out of a script. */
export async function loadBashStripper() {
  const { Language, Parser } = require("web-tree-sitter");
  await Parser.init();
  const grammar = await Language.load(require.resolve("tree-sitter-bash/tree-sitter-bash.wasm"));
  const parser = new Parser().setLanguage(grammar);

  return (script) => {
    const { rootNode } = parser.parse(script);
    const comments = new Set(rootNode.descendantsOfType("comment").map((node) => node.startIndex));
    const verbatimRows = new Set();
    for (const { startPosition, endPosition } of rootNode.descendantsOfType(VERBATIM)) {
      for (let row = startPosition.row + 1; row <= endPosition.row; row++) verbatimRows.add(row);
    }
    const lines = script.split("\n");
    const kept = [];
    let end = -1;
    for (const [row, line] of lines.entries()) {
      end += 1 + line.length;
      const code = line.trimStart();
      const above = lines[row - 1] ?? "";
      // After a backslash the indentation may be all that parts two words, and an empty line ends the command.
      const continues = above.endsWith("\\");
      if (verbatimRows.has(row) || (continues && !above.endsWith(" \\"))) kept.push(line);
      else if (continues || (code !== "" && !comments.has(end - code.length))) kept.push(code);
    }
    return `${kept.join("\n")}\n`;
  };
}
