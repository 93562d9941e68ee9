import type { InputEvent, KeyEvent } from "../events.ts";
import { withMeta } from "../keys/key.ts";
import { advance, ESC, isControl, looksTyped, type Stage } from "./grammar.ts";
import {
  characterEvent,
  keyOfSequence,
  metaEvent,
  pressed,
  pressesOfText,
  sequenceKey,
} from "./key-sequences.ts";
import { byteMouseReport, csiReport, stringReply } from "./reports.ts";

/** Receives each event with the characters that it was made from. */
export type Sink = (event: InputEvent, raw: string) => void;

/** xterm's F3 with modifiers, which is also a cursor position in the first row. */
const MODIFIED_F3 = /^.\[1;(?:[2-9]|1[0-6])R$/;
/** Characters of an overlong sequence that are kept: enough to tell its kind and to pass for no key. */
const KEPT_ON_OVERFLOW = 8;
/** More characters than this without a pause, after an overlong sequence stalled, are more of it. */
const LONGEST_BURST = 16;

/** The presses of sequences that have been read before, and that no setting or state makes anything else. */
const knownPresses = new Map<string, KeyEvent>();
const MOST_KNOWN = 1024;

/**
 * Turns characters into events.
 *
 * A time-out gives out what is held, but the parser remembers it as `given`. If what comes next completes
 * it to a report before another time-out, that was its late tail; otherwise those characters are keys.
 */
export class EscapeParser {
  /** Whether `ESC O` with a keypad's letter is a key. */
  keypad = true;
  /** Cursor positions asked for and not yet reported. */
  cursorReportsDue = 0;

  readonly #sink: Sink;
  readonly #limit: number;
  #stage: Stage | undefined;
  /** The sequence so far, from its ESC. */
  #held = "";
  /** How much of `#held` a time-out has given out already. */
  #given = 0;
  /** Whether another ESC came just before `#held`: rxvt's way to add Meta to a sequence. */
  #meta = false;
  #overflowed = false;

  constructor(sink: Sink, limit: number) {
    this.#sink = sink;
    this.#limit = limit;
  }

  /** Which wait is due for what is held. */
  get pending(): "none" | "escape" | "sequence" {
    const fresh = this.#held.length - this.#given;
    if (this.#stage === undefined || fresh === 0) return "none";
    // After a time-out, only several characters in quick succession show that no person is typing.
    if (this.#given > 0)
      return this.#given <= 2 && fresh > 2 && this.#stage !== "title" ? "sequence" : "escape";
    return fresh <= 2 || this.#stage === "console" || this.#stage === "title" ? "escape" : "sequence";
  }

  /** Whether the next byte is a number, and no part of a character. */
  get wantsByte(): boolean {
    return this.#stage === "mouse" && this.#given < 3;
  }

  /** Takes one code point. */
  feed(character: string): void {
    const stage = this.#stage;
    if (stage === undefined) {
      if (character === ESC) {
        this.#stage = "escape";
        this.#held = ESC;
      } else this.#sink(characterEvent(character), character);
      return;
    }
    if (stage === "escape" && character === ESC && !this.#meta && this.#given === 0) {
      this.#meta = true;
      return;
    }
    const step = advance(stage, this.#held, character);
    if (step === "whole") this.#finish(stage, character);
    else if (step === "broken" || this.#rulesOutTail(step, character)) this.#break(stage, character);
    else {
      this.#stage = step;
      this.#hold(character);
    }
  }

  /** Gives out what is held, as the wait for more is over. */
  flush(): void {
    // Keys that are read again may start another sequence.
    while (this.#stage !== undefined && this.pending !== "none") {
      const stage = this.#stage;
      const held = this.#held;
      const overflowed = this.#overflowed;
      const resumable = this.#given === 0 && stage !== "ss3" && stage !== "console" && stage !== "title";
      this.#giveUp(stage);
      if (!resumable || this.#stage !== undefined) continue;
      this.#stage = stage;
      this.#held = held;
      this.#given = held.length;
      this.#overflowed = overflowed;
    }
  }

  /** Whether what follows a time-out has turned out to be typing. */
  #rulesOutTail(step: Stage, character: string): boolean {
    if (this.#given === 0) return false;
    if (step === "mouse") return this.#given >= 2;
    return step === "ss3" || step === "console" || (step === "string" && isControl(character));
  }

  #hold(character: string): void {
    if (this.#overflowed && this.#given === 0) return;
    this.#held += character;
    const limit = this.#overflowed ? KEPT_ON_OVERFLOW + LONGEST_BURST : this.#limit;
    if (this.#held.length <= limit) return;
    if (!this.#overflowed) {
      if (this.#meta) this.#sink(characterEvent(ESC), ESC);
      this.#sink({ type: "overflow", what: "sequence", limit: this.#limit }, "");
    }
    this.#held = this.#held.slice(0, KEPT_ON_OVERFLOW);
    this.#overflowed = true;
    this.#meta = false;
    this.#given = 0;
  }

  #reset(): void {
    this.#stage = undefined;
    this.#held = "";
    this.#given = 0;
    this.#meta = false;
    this.#overflowed = false;
  }

  #interpret(stage: Stage, raw: string): InputEvent | undefined {
    if (stage === "mouse") return byteMouseReport(raw);
    if (stage !== "csi" && stage !== "ss3" && stage !== "console") return stringReply(raw);
    const report = stage === "csi" ? csiReport(raw) : undefined;
    if (report !== undefined && (this.cursorReportsDue > 0 || !MODIFIED_F3.test(raw))) return report;
    const key = keyOfSequence(raw, this.keypad);
    if (key !== undefined) {
      const press = Object.freeze(pressed(key, raw));
      const always = report === undefined && keyOfSequence(raw, false) === key;
      if (always && knownPresses.size < MOST_KNOWN) knownPresses.set(raw, press);
      return press;
    }
    return stage === "csi" ? { type: "unknown", raw, key: sequenceKey(raw) } : undefined;
  }

  #finish(stage: Stage, character: string): void {
    if (this.#overflowed) {
      if (this.#given > 0 && stage === "csi" && this.#held.length === this.#given)
        this.#break(stage, character);
      else this.#reset();
      return;
    }
    const raw = this.#held + character;
    const known = knownPresses.get(raw);
    const text = known ? undefined : pressesOfText(raw);
    const event = known ?? text?.[0] ?? this.#interpret(stage, raw);
    const isPress = event?.type === "key" && event.key !== "paste_begin";
    const mayBeTyped = isPress || event?.type === "unknown" || event?.type === "focus";
    // Up to `ESC [` a person may have typed it all; past that, a tail of several characters is no typing.
    const typedTail = this.#given <= 2 ? raw.length <= 3 || !isPress : raw.length - this.#given === 1;
    if (event === undefined || (this.#given > 0 && mayBeTyped && typedTail)) {
      this.#break(stage, character);
      return;
    }
    const meta = this.#meta;
    this.#reset();
    if (event.type === "reply" && event.kind === "cursor-position" && this.cursorReportsDue > 0) {
      this.cursorReportsDue--;
    }
    if (meta && isPress && !text && withMeta(event.key) !== event.key) {
      this.#sink(pressed(withMeta(event.key), ESC + raw), ESC + raw);
      return;
    }
    if (meta) this.#sink(characterEvent(ESC), ESC);
    this.#sink(event, raw);
    if (text) for (const press of text.slice(1)) this.#sink(press, "");
  }

  #break(stage: Stage, character: string): void {
    if (stage === "escape" && !this.#meta && this.#given === 0) {
      this.#reset();
      this.#sendMeta(character);
      return;
    }
    // The ESC that looked like the start of a terminator starts something else.
    const restart = stage === "terminator" && this.#held.length > this.#given;
    if (restart) this.#held = this.#held.slice(0, -1);
    this.#giveUp(stage);
    if (restart) this.feed(ESC);
    this.feed(character);
  }

  /** Gives out an unfinished sequence: as keys if it may be typed, else as one unknown event. */
  #giveUp(stage: Stage): void {
    const held = this.#held;
    const given = this.#given;
    const meta = this.#meta;
    const overflowed = this.#overflowed;
    this.#reset();
    if (given > 0) this.#replay(held.slice(given));
    else if (overflowed) return;
    else if (!looksTyped(stage, held)) {
      if (meta) this.#sink(characterEvent(ESC), ESC);
      this.#sink({ type: "unknown", raw: held, key: sequenceKey(held) }, held);
    } else if (meta) {
      this.#sendMeta(ESC);
      this.#replay(held.slice(1));
    } else if (held === ESC) this.#sink(characterEvent(ESC), ESC);
    else {
      this.#sendMeta(held.charAt(1));
      this.#replay(held.slice(2));
    }
  }

  #sendMeta(character: string): void {
    const event = metaEvent(character);
    this.#sink(event, event.raw);
  }

  #replay(text: string): void {
    for (const character of text) this.feed(character);
  }
}
