import type { Party } from './party';

/** The transport service primitives that the safety layer uses, in either direction. */
export type TransportPrimitive =
  | { type: 'request'; calling: Party; called: Party; data: Uint8Array }
  | { type: 'confirm'; responder: Party; data: Uint8Array }
  | { type: 'data' | 'high priority' | 'release'; data: Uint8Array };

export interface TransportUser {
  receive(primitive: TransportPrimitive): void;
  /** The connection has ended with no release. With a `fault`, the other side broke a protocol or fell silent. */
  lost(fault?: string): void;
}

/** What carries the bytes: a TCP connection, or a circuit-switched call. */
export interface Bearer {
  write(bytes: Uint8Array): void;
  /** Ends it, after what has been written. */
  hangUp(): void;
}

/** One transport connection on one bearer. Its user hears of its end once at most, and not if it has ended it. */
export abstract class Transport {
  /** The longest message that it carries as high priority data. */
  abstract readonly highPriorityBytes: number;
  user: TransportUser | undefined;

  /** Whether the other end has acknowledged all that was sent. TCP keeps that to itself, so there it always holds. */
  abstract get delivered(): boolean;

  /** Takes what has come from the bearer, in chunks of any size. */
  abstract push(chunk: Uint8Array): void;
  abstract send(primitive: TransportPrimitive): void;
  /** Delivers what has been sent, and hangs up with no release, as a network that loses the call would. */
  abstract cut(): void;

  /** The bearer is gone. */
  bearerLost(): void {
    this.lose();
  }

  protected lose(fault?: string): void {
    this.takeUser()?.lost(fault);
  }

  protected takeUser(): TransportUser | undefined {
    const { user } = this;
    this.user = undefined;
    return user;
  }
}

export const join = (...parts: (readonly number[] | Uint8Array)[]): Uint8Array =>
  Buffer.concat(parts.map((part) => (part instanceof Uint8Array ? part : Uint8Array.from(part))));

export const twoBytes = (value: number): number[] => [(value >> 8) & 0xff, value & 0xff];

export const readTwoBytes = (bytes: Uint8Array, at: number): number => (bytes[at]! << 8) | bytes[at + 1]!;
