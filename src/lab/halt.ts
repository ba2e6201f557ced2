/**
 * Why a run cannot go on. `error`: the lab, a link or the sequence is at fault. `blocked`: an input could not be
 * applied because of what the unit did. `aborted`: the test's own code ended early.
 */
export type HaltCause = 'error' | 'blocked' | 'aborted';

/** What an action throws once the run has halted. The halt is in the log by then. */
export class LabHalt extends Error {
  override readonly name = 'LabHalt';

  constructor(
    override readonly cause: HaltCause,
    readonly reason: string,
  ) {
    super(reason);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
