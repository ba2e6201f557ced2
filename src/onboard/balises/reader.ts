import { unshape, USER_BITS } from '../../airgap';
import {
  decodeTelegram,
  encodeTelegram,
  raw,
  spareValues,
  type Field,
  type SystemVersion,
  type TelegramHeader,
} from '../../language';
import { majorOf } from '../data/version';
import type { OldPacket } from '../information/translate';
import type { OnboardFunction } from '../kernel/function';
import { identity, type Packet } from '../kernel/language';
import type { Unit } from '../kernel/unit';

/** Subset-040 4.1.1.2: the balises of a group are at most 12 m apart. The rest allows for the odometer. */
const GREATEST_GAP = 13;
const HEADER_VARIABLES = 10;

export interface Balise {
  readonly reading: number;
  readonly time: number;
  readonly header: TelegramHeader;
  /** None if the telegram breaks the language, or has a spare value. */
  readonly packets: readonly (Packet | OldPacket)[] | undefined;
}

/** Reads telegrams, and gathers those of one group. */
export class BaliseReader implements OnboardFunction {
  private balises: Balise[] = [];
  /** Where the last balise was detected, with or without a telegram, while a group is being read. */
  private lastDetected: number | undefined;

  constructor(private readonly unit: Unit) {}

  get busy(): boolean {
    return this.lastDetected !== undefined;
  }

  read(shaped: Uint8Array, reading: number, time: number): void {
    this.finishIfLeft(reading);
    const balise = this.decode(shaped, reading, time);
    if (balise === 'ignored') return;
    if (balise && !this.belongs(balise)) this.finish();
    this.lastDetected = reading;
    if (!balise) return;
    this.balises.push(balise);
    if (this.isComplete()) this.finish();
  }

  cycle(): void {
    this.finishIfLeft(this.unit.position.reading);
  }

  modeEntered(): void {
    if (this.unit.working) return;
    this.balises = [];
    this.lastDetected = undefined;
  }

  private decode(shaped: Uint8Array, reading: number, time: number): Balise | 'ignored' | undefined {
    const { unit } = this;
    const unshaped = unshape(shaped);
    if (!unshaped.ok) return undefined;
    const bits = { bytes: unshaped.userBytes, bits: USER_BITS[unshaped.format] };
    const decoded = decodeTelegram(bits, '2.1');
    const header = Object.fromEntries(decoded.fields.slice(0, HEADER_VARIABLES)) as TelegramHeader;
    const understood = decoded.ok && decoded.value.M_VERSION <= 33;
    const length = understood ? encodeTelegram(decoded.value).bits : bits.bits;
    unit.record({ NID_MESSAGE: 6, telegram: raw.bits(bits.bytes, length) });

    // 3.17.3.5, 3.15.9.3.
    const major = majorOf(header.M_VERSION);
    if (major > 2 && unit.etcsLevel) unit.trip(65, 'Trackside not compatible');
    const marker = decoded.fields.slice(HEADER_VARIABLES, HEADER_VARIABLES + 4);
    if (major === 0 || major > 2 || unit.covers.hide(header.NID_C, marker)) return 'ignored';

    const valid =
      decoded.ok && header.Q_UPDOWN === 1 && header.Q_MEDIA === 0 && !hasSpare(decoded.fields, decoded.version);
    return { reading, time, header, packets: valid ? decoded.value.packets : undefined };
  }

  /** A balise that comes a second time begins a new passage. */
  private belongs({ header }: Balise): boolean {
    return this.balises.every((other) => idOf(other.header) === idOf(header) && other.header.N_PIG !== header.N_PIG);
  }

  /** All balises are there, or no more can follow in the direction of the passage (3.16.2.2.2 b). */
  private isComplete(): boolean {
    const first = this.balises[0]!.header;
    const last = this.balises.at(-1)!.header;
    const highest = Math.max(...this.balises.map(({ header }) => header.N_TOTAL));
    if (this.balises.length > highest) return true;
    return last !== first && last.N_PIG === (last.N_PIG > first.N_PIG ? highest : 0);
  }

  /** 3.16.2.2.2 a. */
  private finishIfLeft(reading: number): void {
    if (this.lastDetected !== undefined && Math.abs(reading - this.lastDetected) > GREATEST_GAP) this.finish();
  }

  private finish(): void {
    const { balises } = this;
    this.balises = [];
    this.lastDetected = undefined;
    this.unit.groups.evaluate(balises);
    this.unit.modes.settle();
  }
}

/** 3.16.1.1.1. A higher Y is no error (3.17.3.11), and nor is an order for an unknown version (3.17.2.7). */
export function hasSpare(fields: readonly Field[], version: SystemVersion): boolean {
  return spareValues(fields, version).some(([name]) => name !== 'M_VERSION');
}

export function idOf({ NID_C, NID_BG }: TelegramHeader): number {
  return identity(NID_C, NID_BG);
}
