import { expect, test } from "vitest";
import { applyTransaction, createState, redoStep, undoStep } from "../../src/core/state/state.ts";
import { UNDO_LIMIT } from "../../src/core/state/undo.ts";

const LENGTH = 300_000;
const line = (n) => `${n}`.padEnd(LENGTH, "x");

function held({ undo }) {
  let units = 0;
  for (let entry = undo.done; entry; entry = entry.below) units += entry.changes[0].insert.length;
  return units;
}

test("undo forgets its oldest steps, whole, and keeps the newest", () => {
  let state = createState(line(0));
  for (let n = 1; n <= 300; n++) {
    state = applyTransaction(state, { changes: { from: 0, to: LENGTH, insert: "" } });
    state = applyTransaction(state, { changes: { from: 0, to: 0, insert: line(n) }, undo: "join" });
    expect(held(state)).toBeLessThanOrEqual(UNDO_LIMIT);
  }
  let n = 300;
  for (let older = undoStep(state); older; older = undoStep(state)) {
    state = older;
    expect(state.text === line(--n)).toBe(true);
  }
  expect(300 - n).toBeGreaterThan(UNDO_LIMIT / 2 / LENGTH - 3);
  for (let newer = redoStep(state); newer; newer = redoStep(state)) state = newer;
  expect(state.text === line(300)).toBe(true);
});

test("the last change can be undone at any size", () => {
  const text = "x".repeat(UNDO_LIMIT + 1);
  const state = applyTransaction(createState(text), { changes: { from: 0, to: text.length, insert: "" } });
  expect(undoStep(state).text.length).toBe(text.length);
});
