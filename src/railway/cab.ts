import type { Dis } from '../lab/dis/dis';
import { metresPerSecond } from '../lab/units';
import {
  LEVEL_ACKNOWLEDGEMENT_SYMBOLS,
  LEVEL_ANNOUNCEMENT_SYMBOLS,
  LEVEL_SYMBOLS,
  LEVELS,
  MODE_SYMBOLS,
  MODES,
  type DmiSymbol,
  type Level,
  type Mode,
} from '../language';

/** km/h below the permitted speed. */
const RESERVE = 3;
/** km/h, where the DMI shows no permitted speed. In a mode that is not listed, the train stands. */
const UNGUIDED: Partial<Record<Mode, number>> = { UN: 60, SN: 60, OS: 20, SR: 20, SH: 20 };
const REACTION_MS = 1000;

/** A driver who reads the DMI, acknowledges what it asks, and knows from it how fast to go. */
export class Cab {
  level: Level | undefined;
  mode: Mode | undefined;
  /** While a procedure has the DMI, the driver leaves it alone. */
  busy = true;
  private symbols: readonly DmiSymbol[] | undefined;
  private askedAt: number | undefined;

  constructor(private readonly dis: Dis) {}

  /** m/s. */
  get speed(): number {
    const { permittedSpeed } = this.dis.display;
    return metresPerSecond(
      permittedSpeed === null ? (UNGUIDED[this.mode ?? 'NP'] ?? 0) : Math.max(0, permittedSpeed - RESERVE),
    );
  }

  get level3Announced(): boolean {
    const shown = this.dis.display.symbols;
    return [LEVEL_ANNOUNCEMENT_SYMBOLS.L3, LEVEL_ACKNOWLEDGEMENT_SYMBOLS.L3].some(
      (symbol) => symbol && shown.includes(symbol),
    );
  }

  cycle(time: number): void {
    const { dis } = this;
    const { symbols, acknowledgement, permittedSpeed, buttons } = dis.display;
    if (symbols !== this.symbols) {
      this.symbols = symbols;
      this.level = LEVELS.find((level) => symbols.includes(LEVEL_SYMBOLS[level]));
      this.mode = MODES.find((mode) => symbols.includes(MODE_SYMBOLS[mode]!)) ?? this.mode;
    }
    const wantsSpeed = permittedSpeed === null && buttons.includes('Speed information');
    if (this.busy || (!acknowledgement && !wantsSpeed)) return void (this.askedAt = undefined);
    if (time - (this.askedAt ??= time) < REACTION_MS) return;
    this.askedAt = undefined;
    dis.send(acknowledgement ? { action: 'acknowledge' } : { action: 'press', button: 'Speed information' });
  }
}
