import { encodeJru, LEVELS, MODES, toJruTime, wrapJru, type JruHeader, type Level, type Mode } from '../../language';
import type { JruBody } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { positionVariables } from '../position/report';

export const RECORDER_VERSION = '3.1.0';

/** The UTC time at which the lab's clock is zero. */
export const ORIGIN = Date.UTC(2024, 0, 1);
const GENERAL_MESSAGE_EVERY = 5;
const STANDSTILL = 1023;
const HIGHEST_SPEED = 600;
const UNKNOWN_DRIVER = '?'.repeat(16);

export type RecordFilter = (body: JruBody) => JruBody | undefined;

/** Writes juridical records (Subset-027 v3.1.0). The header tells the state at the moment of the event. */
export class Recorder {
  private waiting: { due: number; bytes: Uint8Array }[] = [];
  private last: { time: number; mode?: Mode; level?: Level; ntc?: number; version?: number } = { time: 0 };

  private readonly gaps = new Set<string>();
  private readonly gapsWritten = new Map<string, number>();

  constructor(
    private readonly unit: Unit,
    private readonly filter: RecordFilter,
  ) {}

  record(event: JruBody): void {
    const { unit } = this;
    const body = unit.simulation.powered && unit.mode !== 'NP' ? this.filter(event) : undefined;
    if (!body) return;
    const bytes = wrapJru(encodeJru(Object.assign(this.header(), body), RECORDER_VERSION));
    this.waiting.push({ due: unit.time + unit.rules.recordDelay(body.NID_MESSAGE) * 1000, bytes });
  }

  /** Message 255. It waits for the power, and one that is caused again in each cycle is written every 5 s. */
  unsupported(what: string): void {
    if (this.unit.since(this.gapsWritten.get(what) ?? -Infinity) >= GENERAL_MESSAGE_EVERY) this.gaps.add(what);
  }

  driverAction(M_DRIVERACTIONS: number | undefined): void {
    if (M_DRIVERACTIONS !== undefined) this.record({ NID_MESSAGE: 11, M_DRIVERACTIONS });
  }

  /** The general message: at each change of mode, level or version, and every 5 s. */
  recordState(): void {
    const { time, mode, level, ntc, majorVersion: version } = this.unit;
    const { last } = this;
    const same = mode === last.mode && level === last.level && ntc === last.ntc && version === last.version;
    if (same && this.unit.since(last.time) < GENERAL_MESSAGE_EVERY) return;
    this.last = { time, mode, level, ntc, version };
    this.record({ NID_MESSAGE: 1 });
    if (ntc !== undefined && ntc !== last.ntc) this.record({ NID_MESSAGE: 26, NID_NTC: ntc });
  }

  flush(): void {
    if (this.gaps.size > 0 && this.unit.simulation.powered) this.writeGaps();
    const { waiting, unit } = this;
    if (waiting.length === 0) return;
    this.waiting = waiting.filter(({ due }) => due > unit.time);
    for (const { due, bytes } of waiting) if (due <= unit.time) unit.emit({ port: 'JRI', bytes });
  }

  private writeGaps(): void {
    for (const what of this.gaps) {
      this.record({ NID_MESSAGE: 255, PROPRIETARY_DATA: Buffer.from(`Not implemented: ${what}`, 'latin1') });
      this.gapsWritten.set(what, this.unit.time);
    }
    this.gaps.clear();
  }

  private header(): JruHeader {
    const { time, position, data, config, majorVersion, level, mode } = this.unit;
    // Spreading into a literal costs several times as much, and this runs for every record.
    return Object.assign(toJruTime(ORIGIN + time), positionVariables(position), {
      V_TRAIN: position.standstill ? STANDSTILL : Math.min(Math.round(position.speed), HIGHEST_SPEED),
      DRIVER_ID: data.driverId.value ?? UNKNOWN_DRIVER,
      NID_ENGINE: config.engineId,
      // Within an X, the highest Y is operated (3.17.2.1.1).
      M_VERSION: majorVersion * 16 + 1,
      M_LEVEL: LEVELS.indexOf(level),
      M_MODE: MODES.indexOf(mode),
    });
  }
}
