import { unshape, USER_BITS } from '../../airgap';
import { decodeLoop, encodeLoopBits, mayTransmit, raw, type LoopSignal, type Mode } from '../../language';
import { hasSpare } from '../balises/reader';
import { majorOf } from '../data/version';
import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import { countryOf, identities, identity } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import type { Direction, Reference } from '../position/location';

const SAME_DIRECTION = 1;
const INFILL_REFERENCE = 136;
const INFINITE = 32767;
/** All that a loop may send as non-infill information (SRS 7.4.2). */
const NON_INFILL = [13, 44, 180, 254];

/** What an end of loop marker has announced (3.9.2.9). */
interface Marker {
  readonly loop: number;
  readonly spreadingCode: number;
  readonly group: Reference;
  readonly nominal: Direction | undefined;
  /** The main signal of the SR distances from this loop, and its last passage when they first came. */
  srSignal?: { readonly id: number; readonly passage: Reference | undefined };
}

/** Infill by loop (3.9.2). */
export class Euroloop implements OnboardFunction {
  private marker: Marker | undefined;
  private signal: LoopSignal | undefined;
  /** The circumstances in which the message was last read. */
  private readIn: readonly unknown[] = [];

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    loopMarker: ({ content, group }: Information<'loopMarker'>) => {
      // 3.9.1.3.
      if (!this.unit.fitted.euroloop || !group) return;
      const sense = content.Q_LOOPDIR === SAME_DIRECTION ? 1 : -1;
      const nominal = group.nominal && ((group.nominal * sense) as Direction);
      const loop = identity(countryOf(group.id), content.NID_LOOP);
      this.marker = { loop, spreadingCode: content.Q_SSCODE, group, nominal };
    },
    // 4.4.11.1.3.1 c, 4.4.11.1.6.7.
    loopSrDistance: ({ content }: Information<'loopSrDistance'>) => {
      const { unit, marker } = this;
      const { position, sr } = unit;
      if (!marker) return;
      const [id = 0, ...references] = identities([content.mainSignal, ...content.references], countryOf(marker.loop));
      marker.srSignal ??= { id, passage: unit.passedGroup(id) };
      if (unit.passedGroup(marker.srSignal.id) !== marker.srSignal.passage || !position.lrbg) return;
      const D_SR = content.references[references.indexOf(position.lrbg.id)]?.D_SR;
      if (D_SR === undefined) return;
      const run = position.front - position.lrbg.place * position.orientation;
      sr.enter(sr.limits.speed, D_SR === INFINITE ? Infinity : metres(content, D_SR) - run);
    },
  };

  /** What is under the antenna, whether or not the unit has power. */
  sense(signal: LoopSignal): void {
    this.signal = signal.bytes && signal;
  }

  /** A loop repeats its message. It is read again only when that can make a difference. */
  cycle(): void {
    const { unit, marker, signal } = this;
    if (!signal?.bytes || !marker || signal.spreadingCode !== marker.spreadingCode) return;
    const now = [signal, marker, unit.position.lrbg, unit.mode, unit.level];
    if (now.every((each, index) => each === this.readIn[index])) return;
    this.readIn = now;
    this.read(signal.bytes, marker);
  }

  /** 4.11. */
  modeEntered(from: Mode): void {
    const { rules, simulation } = this.unit;
    if (from === 'NP' && !rules.confirmsStoredData(simulation.coldMovement)) this.marker = undefined;
  }

  private read(shaped: Uint8Array, marker: Marker): void {
    const { unit } = this;
    const unshaped = unshape(shaped);
    if (!unshaped.ok) return;
    const bits = { bytes: unshaped.userBytes, bits: USER_BITS[unshaped.format] };
    const decoded = decodeLoop(bits, '2.1');
    const understood = decoded.ok && decoded.value.M_VERSION <= 33;
    const length = understood ? encodeLoopBits(decoded.value).bits : bits.bits;
    unit.record({ NID_MESSAGE: 7, message: raw.bits(bits.bytes, length) });

    // An inconsistent message, or one of a higher X, is ignored with no reaction (3.17.3.6 c).
    if (!decoded.ok || hasSpare(decoded.fields, decoded.version)) return;
    const { Q_UPDOWN, Q_MEDIA, M_VERSION, NID_C, NID_LOOP, packets } = decoded.value;
    if (Q_UPDOWN !== 1 || Q_MEDIA !== 1 || !unit.rules.acceptsLoop(identity(NID_C, NID_LOOP), marker.loop)) return;
    const infillFrom = packets.findIndex(({ NID_PACKET }) => NID_PACKET === INFILL_REFERENCE);
    const allowed = packets.filter(({ NID_PACKET }, index) =>
      infillFrom >= 0 && index >= infillFrom
        ? mayTransmit('loop', NID_PACKET, decoded.version)
        : NON_INFILL.includes(NID_PACKET),
    );
    const major = majorOf(M_VERSION);
    unit.version.readFromBalise(major, false);
    unit.intake.receive({
      parts: [allowed],
      major,
      // 3.6.2.4.2.
      group: { ...marker.group, nominal: marker.nominal },
      direction: unit.position.orientation,
      // 3.8.4.6.5 b.
      time: unit.time,
    });
  }
}
