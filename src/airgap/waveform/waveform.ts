// The up-link signal of a Eurobalise (Subset-036 5.2.2.2), as an antenna that passes over it would get it.
import { FORMATS } from '../format';
import { PASSAGE_LIMITS, type Passage } from './passage';

const BIT_RATE = 564_480;
/** A 0 is 7 periods (3.951 MHz) and a 1 is 8 (4.516 MHz). Whole periods keep the phase continuous. */
const PERIODS_OF_ZERO = 7;
/** The bits that the basic receiver needs beyond one telegram (4.3.4.1). */
const EXTRA_BITS = { long: 77, short: 121 };
export const FULL_SCALE = 32_767;

function checkPassage(passage: Passage): void {
  for (const [name, [least, most]] of Object.entries(PASSAGE_LIMITS)) {
    const value = passage[name as keyof Passage];
    if (!(value >= least && value <= most))
      throw new RangeError(`${name} must be from ${least} to ${most}, not ${value}.`);
  }
  if (!Number.isInteger(passage.sampleRate)) throw new RangeError('sampleRate must be a whole number.');
}

/** The telegram repeats without a gap, under an envelope whose width follows the speed (Subset-094 6.4.16.1.2). */
export class Waveform {
  readonly sampleRate: number;
  /** In samples. The antenna is over the balise in the middle. */
  readonly length: number;
  private readonly ramp: number;
  private readonly bits: Uint8Array;

  /** `telegram` is shaped and left-aligned. It is sent as it is, right or wrong. */
  constructor(telegram: Uint8Array, passage: Passage) {
    const format = Object.values(FORMATS).find(({ shapedBytes }) => shapedBytes === telegram.length);
    if (!format) throw new RangeError(`A shaped telegram is 43 bytes (short) or 128 (long), not ${telegram.length}.`);
    checkPassage(passage);
    const { speed, contactLength, rampLength, sampleRate } = passage;
    const secondsPerMetre = 3.6 / speed;
    const carried = Math.floor(contactLength * secondsPerMetre * BIT_RATE);
    const needed = 11 * format.words + EXTRA_BITS[format.name];
    if (carried < needed) {
      const lack = `At ${speed} km/h, ${contactLength} m carry ${carried} bits, and a ${format.name} telegram needs ${needed}.`;
      throw new RangeError(`${lack} Give a greater contact length.`);
    }
    this.sampleRate = sampleRate;
    this.ramp = rampLength * secondsPerMetre * sampleRate;
    this.length = Math.round(contactLength * secondsPerMetre * sampleRate + 2 * this.ramp);
    this.bits = Uint8Array.from(
      { length: 11 * format.words },
      (_, index) => (telegram[index >> 3]! >> (7 - (index & 7))) & 1,
    );
  }

  /** The samples from `start` on: `count` of them, or as many as are left. */
  samples(start: number, count: number): Int16Array {
    const { bits, length, ramp, sampleRate } = this;
    const samples = new Int16Array(Math.min(count, length - start));
    for (let index = 0; index < samples.length; index++) {
      const at = start + index;
      const time = (at * BIT_RATE) / sampleRate;
      const bit = Math.floor(time);
      const carrier = Math.sin(2 * Math.PI * (PERIODS_OF_ZERO + bits[bit % bits.length]!) * (time - bit));
      const fromEdge = Math.min(at, length - 1 - at);
      const envelope = fromEdge >= ramp ? 1 : (1 - Math.cos((Math.PI * fromEdge) / ramp)) / 2;
      samples[index] = Math.round(FULL_SCALE * envelope * carrier);
    }
    return samples;
  }
}
