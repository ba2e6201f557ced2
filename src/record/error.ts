/** A record that cannot be read or written, with the place, the cause and the remedy. */
export class RecordError extends Error {
  override readonly name = 'RecordError';

  constructor(place: string, cause: unknown, remedy: string) {
    super(`${place}: ${cause instanceof Error ? cause.message : String(cause)}. ${remedy}`);
  }
}
