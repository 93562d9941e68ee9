import type * as node from "./platform.ts";

export const readAccounts: typeof node.readAccounts = async () => "";
export const createController: typeof node.createController = () => new AbortController();
export const nextTurn: typeof node.nextTurn = () => new Promise((resolve) => setTimeout(resolve));
