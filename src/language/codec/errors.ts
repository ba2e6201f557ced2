/** A value that cannot be put on the wire. */
export class EncodeError extends Error {
  override name = 'EncodeError';

  constructor(
    message: string,
    readonly variable: string,
    readonly value?: unknown,
    readonly bits?: number,
  ) {
    super(message);
  }
}

export function doesNotFit(variable: string, value: unknown, bits: number, range: string): EncodeError {
  const width = `${bits} bit${bits === 1 ? '' : 's'}`;
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  const problem = value === undefined ? 'is missing: it has' : `= ${shown} does not fit in`;
  return new EncodeError(`${variable} ${problem} ${width} (${range})`, variable, value, bits);
}

/** Says where an encoding error arose, outermost place first. */
export function within(place: string, error: unknown): unknown {
  if (!(error instanceof EncodeError)) return error;
  return new EncodeError(`${place}: ${error.message}`, error.variable, error.value, error.bits);
}

/**
 * `truncated`: the data end too early. `length`: L_PACKET or L_MESSAGE disagrees with the content.
 * `framing`: a serial frame is damaged.
 */
export type DecodeCause = 'truncated' | 'length' | 'unknown-packet' | 'unknown-message' | 'unknown-version' | 'framing';

export interface DecodeError {
  cause: DecodeCause;
  message: string;
  /** How many bits had been read. */
  bit: number;
}

/** Thrown inside a decoder, and returned by it as a `DecodeError`. */
export class Undecodable extends Error {
  constructor(
    override readonly cause: DecodeCause,
    message: string,
  ) {
    super(message);
  }
}
