import type { Command, Live } from '../../console/protocol.js';

type Unnamed<C> = C extends unknown ? Omit<C, 'name'> : never;

/** Sends a command in the name of whoever is at the console. */
export type Send = (command: Unnamed<Command>) => Promise<void>;

export interface LivePanel {
  element: HTMLElement;
  show(live: Live): void;
}
