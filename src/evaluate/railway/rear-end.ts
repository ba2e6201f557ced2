// The reported safe rear end of an on-board run against the true one (SRS 3.6.5.2.4).
import { decodeRadio, decodeTelegram, fromHex, metres, type SystemVersion, type TrainPacketOf } from '../../language';
import type { LogEntry, RunRecord } from '../../record';
import { metres as shown } from '../text/units';
import { Findings } from './findings';

/** Subset-094 6.4.9.2.1: how well the lab knows a location. */
const ACCURACY = 0.1;
const UNKNOWN_GROUP = 2 ** 24 - 1;
/** By Q_DLRBG and Q_DIRLRBG. */
const SENSES = [-1, 1];

export type PositionReport = TrainPacketOf<0 | 1, SystemVersion>;

export class RearEndCheck {
  readonly findings = new Findings('position reports with a safe train length');
  /** The location of each balise that was passed, by group and N_PIG. */
  private readonly groups = new Map<number, number[]>();
  private consist: { length: number; rear?: number } | undefined;
  private read = 0;

  constructor(private readonly record: RunRecord) {}

  advance(): void {
    for (const { log } = this.record; this.read < log.length && log[this.read]!.kind !== 'halt'; this.read++) {
      const entry = log[this.read]!;
      if (entry.kind === 'telegram') this.place(entry);
      else if (entry.kind === 'railway' && entry.event.type === 'consist') this.consist = entry.event;
      else if (entry.kind === 'radio' && entry.io === 'O' && entry.hex && this.consist) {
        const decoded = decodeRadio(fromHex(entry.hex), entry.version);
        const packets: readonly { NID_PACKET: number }[] = decoded.ok ? decoded.value.packets : [];
        for (const packet of packets) if (packet.NID_PACKET <= 1) this.check(packet as PositionReport, entry);
      }
    }
  }

  private place({ hex, balise }: LogEntry & { kind: 'telegram' }): void {
    const decoded = decodeTelegram(fromHex(hex));
    if (!decoded.ok) return;
    const { NID_C, NID_BG, N_PIG } = decoded.value;
    const balises = this.groups.get((NID_C << 14) | NID_BG) ?? [];
    balises[N_PIG] = balise;
    this.groups.set((NID_C << 14) | NID_BG, balises);
  }

  private check(report: PositionReport, { time, location }: LogEntry): void {
    if (report.L_TRAININT === undefined) return;
    const at = { time, index: this.read };
    const length = metres('L_TRAININT', report.L_TRAININT, report.Q_SCALE);
    const placed = report.NID_LRBG === UNKNOWN_GROUP ? { front: location, facing: 1 } : this.frontOf(report);
    if (!placed) {
      const text = `the log does not show where group ${report.NID_LRBG & 0x3fff} lies, or which way it faces`;
      return void this.findings.doubts.push({ ...at, text });
    }
    const { front, facing } = placed;
    // A unit takes its antenna to lie as far from either cab.
    const trueFront = facing > 0 ? location : location - 2 * this.record.run.bench.unit.antennaOffset;
    const trueRear = this.consist!.rear ?? trueFront - facing * this.consist!.length;
    const rear = front - facing * length;
    const ahead = (rear - trueRear) * facing;
    const text = `the safe rear end is reported at ${shown(rear)}, ${shown(ahead)} ahead of the true one at ${shown(trueRear)}`;
    this.findings.note(at, ahead <= ACCURACY ? undefined : text);
  }

  private frontOf(report: PositionReport): { front: number; facing: number } | undefined {
    const [first, second] = this.groups.get(report.NID_LRBG) ?? [];
    // 3.4.2.3.3.2: packet 1 counts directions by the move from the group before.
    const [from, to] = report.NID_PACKET === 1 ? [this.groups.get(report.NID_PRVLRBG)?.[0], first] : [first, second];
    const nominal = Math.sign((to ?? NaN) - (from ?? NaN));
    const distance = metres('D_LRBG', report.D_LRBG, report.Q_SCALE);
    const front = (first ?? NaN) + nominal * (SENSES[report.Q_DLRBG] ?? NaN) * distance;
    const facing = nominal * (SENSES[report.Q_DIRLRBG] ?? NaN);
    return Number.isNaN(front + facing) ? undefined : { front, facing };
  }
}
