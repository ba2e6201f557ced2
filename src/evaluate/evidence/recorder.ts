import { fromJruTime, type RecorderVersion } from '../../language';
import { decodeEntry, type Decoded, type MessageEntry } from './decode';
import { Series, SeriesMap, type Item } from './series';

/** The resolution of a juridical record's stamp, in ms. */
export const STAMP_RESOLUTION = 50;

/** A message from the unit. */
export interface Output extends Item {
  readonly entry: MessageEntry;
}

/**
 * The number and the stamp of the record in a JRI-1, read without decoding it: most records are never asked about.
 * They lie at the same bits in every edition of Subset-027.
 */
function peek(hex: string): { message: number; stamp: number } | undefined {
  const date = parseInt(hex.slice(9, 14), 16) >>> 1;
  const time = parseInt(hex.slice(13, 20), 16) >>> 3;
  const stamp = fromJruTime({
    YEAR: (date >>> 9) & 127,
    MONTH: (date >>> 5) & 15,
    DAY: date & 31,
    HOUR: (time >>> 17) & 31,
    MINUTES: (time >>> 11) & 63,
    SECONDS: (time >>> 5) & 63,
    TTS: time & 31,
  });
  return stamp === undefined ? undefined : { message: parseInt(hex.slice(5, 7), 16), stamp };
}

/** Its time is its stamp in lab time, and so moves when a prompter record improves the alignment. */
class JuridicalRecord implements Output {
  readonly slack = STAMP_RESOLUTION;

  constructor(
    readonly entry: MessageEntry,
    readonly index: number,
    private readonly stamp: number,
    private readonly clock: { readonly offset: number },
  ) {}

  get time(): number {
    return this.stamp + this.clock.offset;
  }
}

/** The juridical records of a run. */
export class Recorder {
  /** Lab time less the recorder's: the least by which a record of the run came after its stamp. */
  offset = Infinity;
  /** By stamp. */
  readonly messages = new SeriesMap<number | 'any', Output>();
  /** By arrival, with those that have no stamp. */
  readonly arrivals = new Series<Output>();

  constructor(private readonly version: RecorderVersion) {}

  add(entry: MessageEntry, index: number): void {
    this.arrivals.add({ entry, index, time: entry.time, slack: 0 });
    const header = peek(entry.hex ?? '');
    if (!header) return;
    if (entry.time - header.stamp < this.offset) {
      if (this.decode(entry).error) return;
      this.offset = entry.time - header.stamp;
    }
    const record = new JuridicalRecord(entry, index, header.stamp, this);
    this.messages.of('any').add(record);
    this.messages.of(header.message).add(record);
  }

  decode(entry: MessageEntry): Decoded {
    return decodeEntry(entry, this.version);
  }

  /** Why a record tells nothing, if so. */
  faultOf(entry: MessageEntry): string | undefined {
    return this.decode(entry).error ?? (peek(entry.hex ?? '') ? undefined : 'its time stamp is unknown');
  }
}
