import { userFolder } from "../settings-files.ts";

/** The user's list of plug-ins. */
export const listFile = (): string => `${userFolder("config")}/keyline/plugins.json`;

/** Where `ble-import NAME` finds the user's own modules. */
export const modulesFolder = (): string => `${userFolder("config")}/keyline/plugins`;

/** The npm project that `keyline plugin add` installs into. */
export const packagesFolder = (): string => `${userFolder("data")}/keyline/plugins`;
