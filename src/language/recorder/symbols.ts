// The symbols of the DMI (ERA_ERTMS_015560), and their bits in DMI_SYMB_STATUS (Subset-027 4.2.4.21).
import type { DmiSymbol } from '../dmi';
import type { Level, Mode, RecorderVersion } from '../states';

/** SL, PS, IS and NP have no symbol. */
// prettier-ignore
export const MODE_SYMBOLS: Readonly<Partial<Record<Mode, DmiSymbol>>> = {
  SH: 'MO01', TR: 'MO04', PT: 'MO06', OS: 'MO07', SR: 'MO09', FS: 'MO11', NL: 'MO12', SB: 'MO13',
  RV: 'MO14', UN: 'MO16', SF: 'MO18', SN: 'MO19', LS: 'MO21', AD: 'MO23', SM: 'MO24',
};

// prettier-ignore
export const MODE_ACKNOWLEDGEMENT_SYMBOLS: Readonly<Partial<Record<Mode, DmiSymbol>>> = {
  SH: 'MO02', TR: 'MO05', OS: 'MO08', SR: 'MO10', RV: 'MO15', UN: 'MO17', SN: 'MO20', LS: 'MO22',
};

type ByLevel = Readonly<Record<Level, DmiSymbol>>;
export const LEVEL_SYMBOLS: ByLevel = { L0: 'LE01', LNTC: 'LE02', L1: 'LE03', L2: 'LE04', L3: 'LE05' };
export const LEVEL_ANNOUNCEMENT_SYMBOLS: ByLevel = { L0: 'LE06', LNTC: 'LE08', L1: 'LE10', L2: 'LE12', L3: 'LE14' };
export const LEVEL_ACKNOWLEDGEMENT_SYMBOLS: ByLevel = { L0: 'LE07', LNTC: 'LE09', L1: 'LE11', L2: 'LE13', L3: 'LE15' };

export const STATUS_SYMBOLS = {
  override: 'MO03',
  brakeIntervention: 'ST01',
  slipperyRail: 'ST02',
  connectionUp: 'ST03',
  connectionLost: 'ST04',
  hourglass: 'ST05',
  reversingPermitted: 'ST06',
  trackAheadFree: 'DR02',
  geographicalPosition: 'DR03',
  levelCrossing: 'LX01',
  limitedSupervision: 'LS01',
} as const satisfies Record<string, DmiSymbol>;

function family(prefix: string, count: number): DmiSymbol[] {
  return Array.from({ length: count }, (_, index) => `${prefix}${String(index + 1).padStart(2, '0')}` as DmiSymbol);
}

const v3 = Object.entries({ LE: 15, MO: 22, ST: 6, TC: 37, DR: 5, LX: 1, LS: 1 }).flatMap(([prefix, count]) =>
  family(prefix, count),
);

const REPLACED_IN_4: Partial<Record<DmiSymbol, DmiSymbol | null>> = {
  LE05: null,
  LE11: null,
  LE13: null,
  LE14: 'MO23',
  LE15: 'MO24',
};
const v4 = [
  ...v3.map((symbol) => (symbol in REPLACED_IN_4 ? (REPLACED_IN_4[symbol] ?? null) : symbol)),
  'BTMA' as const,
  ...family('ATO', 20),
  ...family('SM', 2),
];

/** The symbol of each bit from bit 1, the least significant, upwards. Null is a spare bit. */
export const RECORDED_SYMBOLS: Record<RecorderVersion, readonly (DmiSymbol | null)[]> = {
  '3.1.0': v3,
  '3.3.0': v3,
  '4.0.0': v4,
};

/** The number of a symbol's bit, from 1, if that recorder has one for it. */
export function symbolBit(symbol: DmiSymbol, recorder: RecorderVersion): number | undefined {
  return RECORDED_SYMBOLS[recorder].indexOf(symbol) + 1 || undefined;
}

/** DMI_SYMB_STATUS for these symbols. Those that are not recorded, as in the planning area, leave no trace. */
export function symbolStatus(symbols: Iterable<DmiSymbol>, recorder: RecorderVersion): bigint {
  let status = 0n;
  for (const symbol of symbols) {
    const bit = symbolBit(symbol, recorder);
    if (bit) status |= 1n << BigInt(bit - 1);
  }
  return status;
}

export function symbolsIn(DMI_SYMB_STATUS: bigint, recorder: RecorderVersion): DmiSymbol[] {
  const digits = DMI_SYMB_STATUS.toString(2);
  return RECORDED_SYMBOLS[recorder].filter(
    (symbol, index): symbol is DmiSymbol => symbol !== null && digits.at(-1 - index) === '1',
  );
}
