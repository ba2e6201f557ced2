import { LineReader } from '../../airgap';
import { toHex } from '../../language';
import type { Direction } from '../../record/log';
import type { Context } from '../context';

/** Logs one direction of the FFFIS line, as its receiver finds it. */
export class LineLog {
  private readonly reader = new LineReader();

  constructor(
    private readonly lab: Context,
    private readonly io: Direction,
  ) {}

  /** Gives the messages of the frames that are whole. Of any other frame only the damage is kept. */
  take(chunk: Uint8Array): Uint8Array[] {
    const { io } = this;
    return this.reader.push(chunk).flatMap((frame) => {
      if (frame.to === undefined) this.lab.ler.log('SSS', { kind: 'fffis', io, damage: frame.damage });
      if (frame.to !== 'fffis') return [];
      this.lab.ler.log('SSS', { kind: 'fffis', io, hex: toHex(frame.bytes) });
      return [frame.bytes];
    });
  }
}
