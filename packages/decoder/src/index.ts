export { type Charset, charsetNamed } from "./charsets.ts";
export type {
  FocusEvent,
  InputEvent,
  KeyEvent,
  MouseAction,
  MouseButton,
  MouseEvent,
  OverflowEvent,
  PasteEvent,
  ReplyEvent,
  ReplyKind,
  UnknownEvent,
} from "./events.ts";
export { Decoder, type DecoderOptions, type Encoding, type Pending } from "./input/decoder.ts";
export { KeyTrie } from "./keymap/key-trie.ts";
export { type Match, SequenceMatcher } from "./keymap/sequence-matcher.ts";
export { type Key, legacyKey, withMeta, withoutMeta } from "./keys/key.ts";
export { KeyNotationError, keyNames, parseKeys } from "./keys/notation.ts";
export { escapeReadline, type MetaForm, unescapeReadline } from "./keys/readline-escapes.ts";
export { formatReadlineKeys, keyEvent, keysOf, parseReadlineKeys } from "./keys/readline-keys.ts";
export { type Mode, modes } from "./modes.ts";
export { decodeText, encodeText } from "./text.ts";
