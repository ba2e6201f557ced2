import { checkKeys, checkNumber, demand } from '../checks';
import type { Context } from '../context';
import type { Cue } from '../ler';
import type { Tms } from '../tms/tms';

/** A section without radio network, by the locations of the front end. */
export interface RadioHole {
  from: number;
  to: number;
  /** It is no error if the train never gets there. */
  optional?: boolean;
}

export function checkHole(hole: RadioHole): void {
  checkKeys('a radio hole', hole, ['from', 'to', 'optional']);
  checkNumber('from', hole.from);
  checkNumber('to', hole.to);
  demand(hole.from < hole.to, `to must lie beyond from, and ${hole.to} m is not beyond ${hole.from} m.`);
}

/** The radio holes of the RCS (Subset-094 6.4.14.1.6). They act at every pass, in either direction. */
export class Coverage {
  covered = true;
  private readonly holes: { from: number; to: number; entry: Cue }[] = [];

  constructor(
    private readonly lab: Context,
    private readonly tms: Tms,
  ) {}

  /** The stimulus is the first entry into the hole. */
  add({ from, to, optional }: RadioHole): Cue {
    const entry = this.lab.ler.declare('RMS', 'radio', `Enter the radio hole from ${from} m to ${to} m`, optional);
    entry.awaits = () => (this.tms.location > to ? to : from);
    this.holes.push({ from, to, entry });
    return entry;
  }

  /** Whether the front end has been outside every hole throughout the last cycle. */
  update(): boolean {
    if (this.holes.length === 0) return true;
    const { ler } = this.lab;
    const { location, previousLocation } = this.tms;
    const touched = this.holes.filter(
      ({ from, to }) => Math.max(location, previousLocation) >= from && Math.min(location, previousLocation) <= to,
    );
    for (const { entry } of touched) if (!entry.applied) ler.finish(entry);
    if (this.covered !== (touched.length === 0)) {
      this.covered = !this.covered;
      ler.log('RMS', { kind: 'status', text: this.covered ? 'The radio hole ends.' : 'A radio hole begins.' });
    }
    return this.covered;
  }
}
