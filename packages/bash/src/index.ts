export { Bridge, type BridgeHost, type Pipe, type ReadOutcome, type SavedBridge } from "./bridge.ts";
export { bashFunctions } from "./functions.ts";
export { type Codec, quoteWord } from "./wire.ts";
