import { Key } from './mac';

/** A KMAC, and the ETCS identities of the couple that shares it (Subset-094 6.4.14.1.3). */
export interface KeyEntry {
  /** An RBC or a radio infill unit. Left out, it is any. */
  trackside?: number;
  /** NID_ENGINE. Left out, it is any. */
  engine?: number;
  /** 24 bytes in hex, with or without spaces. Null says that the couple has no key. */
  kmac: string | null;
}

const FIRST_KEY = '6D167998986B3D54 FDAD4AB5070EC23B 6D167998986B3D54';
const SECOND_KEY = '01020407080B0D0E 10131516191A1C1F 20232526292A2C2F';

/** The published test keys of Subset-094 chapter 9, for the RBCs of its table 17. */
const TEST_KEYS: readonly KeyEntry[] = [
  { trackside: 0x5805eb, kmac: FIRST_KEY },
  { trackside: 0x580650, kmac: SECOND_KEY },
  { trackside: 0x1005eb, kmac: FIRST_KEY },
  { trackside: 0x100650, kmac: SECOND_KEY },
];

const digitsOf = (kmac: string): string => kmac.replace(/^\s*0x|[\s:-]/gi, '');

/** What is wrong with a written key, if anything. It never quotes the key. */
export function kmacFault(kmac: string): string | undefined {
  const digits = digitsOf(kmac);
  if (/[^\da-f]/i.test(digits)) return 'a key is written in hex digits, and this one has another character';
  return digits.length === 48 ? undefined : `a key has 48 hex digits, and this one has ${digits.length}`;
}

function keyOf(kmac: string): Key {
  const fault = kmacFault(kmac);
  if (fault) throw new RangeError(`The key table is not valid: ${fault}.`);
  return new Key(Buffer.from(digitsOf(kmac), 'hex'));
}

/** The entry that names most of a couple counts. Among equals the first does, and chapter 9's come last. */
export class KeyTable {
  readonly #entries: { trackside?: number; engine?: number; key: Key | undefined }[];

  constructor(entries: readonly KeyEntry[] = []) {
    const rank = ({ trackside, engine }: KeyEntry): number =>
      2 * Number(trackside !== undefined) + Number(engine !== undefined);
    this.#entries = [...entries, ...TEST_KEYS]
      .sort((a, b) => rank(b) - rank(a))
      .map(({ kmac, ...couple }) => ({ ...couple, key: kmac === null ? undefined : keyOf(kmac) }));
  }

  find(engine: number, trackside: number): Key | undefined {
    return this.#entries.find(
      (entry) => (entry.engine ?? engine) === engine && (entry.trackside ?? trackside) === trackside,
    )?.key;
  }
}
