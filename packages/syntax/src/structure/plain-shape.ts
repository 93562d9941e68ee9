import type { Shape, ShapeNode } from "./shape.ts";

const PIPELINE = String.raw`c(?: \|&? c)*`;
/** The repair puts braces around a pipeline that stands in an `&&` or `||` list. */
const ITEM = String.raw`(?:c|\{ ${PIPELINE} ; \})`;
const PLAIN = new RegExp(String.raw`^(?:${PIPELINE}|${ITEM}(?: (?:&&|\|\|) ${ITEM})*) [;&]$`);
/** Longer texts are left to the grammar, which needs no stack for them. */
const LONGEST = 2000;
const KEYWORD = /^(?:[a-z]{2,}|[{}]|\[\[|\]\])$/;

/** Whether the repaired `text` is only simple commands, pipes, `&&` and `||`, which need no grammar. */
export function isPlain(text: string): boolean {
  return text.length <= LONGEST && PLAIN.test(text);
}

/**
 * What the grammar would find in a plain repaired `text`. Of any other it has the simple commands, the pipelines of
 * those, and the colours of most tokens.
 */
export function plainShape(text: string): Shape {
  const pieces = text.split(" ");
  const shape: Shape = { faces: [], nodes: [], parsed: true };
  const groups: ShapeNode[] = [];
  const add = (kind: ShapeNode["kind"], first: number, last = first): ShapeNode => {
    const node = { kind, first, last, marks: [] };
    shape.nodes.push(node);
    return node;
  };
  const isPipe = (index: number): boolean => pieces[index] === "|" || pieces[index] === "|&";
  for (const [index, piece] of pieces.entries()) {
    if (piece === "c") {
      let last = index;
      if (!isPipe(index - 1)) while (isPipe(last + 1) && pieces[last + 2] === "c") last += 2;
      if (last > index) add("pipeline", index, last);
      add("simple", index);
    } else if (KEYWORD.test(piece)) shape.faces[index] = "command_keyword";
    else if (!/^\w/.test(piece)) shape.faces[index] = "syntax_delimiter";
    if (piece === "{") groups.push(add("group", index));
    const group = piece === "}" ? groups.pop() : undefined;
    if (group) Object.assign(group, { last: index, marks: [group.first, index] });
  }
  return shape;
}
