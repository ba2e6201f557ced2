/** One end of a safe connection. `id` is its ETCS identity: NID_ENGINE, or NID_C with NID_RBC or NID_RIU. */
export interface Party {
  type: 'engine' | 'RBC' | 'RIU' | 'unknown';
  id: number;
}

const TYPE_CODES: Record<Party['type'], number> = { RIU: 0, RBC: 1, engine: 2, unknown: 0xff };

/** Whom a unit calls by the short number. */
export const UNKNOWN_ID = 0xffffff;

export const isUnknown = (id: number): boolean => (id & 0x3fff) === 0x3fff;

/** NID_C and NID_RBC, as 352/1515. */
export const identityText = (id: number): string => `${id >> 14}/${id & 0x3fff}`;

export const partyText = ({ type, id }: Party): string =>
  type === 'engine' ? `engine ${id}` : `${type} ${identityText(id)}`;

export const typeCode = ({ type }: Party): number => TYPE_CODES[type];

export const idBytes = (id: number): number[] => [id >> 16, (id >> 8) & 0xff, id & 0xff];

/** The type in one byte, and the identity in three. */
export const partyBytes = (party: Party): number[] => [typeCode(party), ...idBytes(party.id)];

export function readParty([code, high = 0, middle = 0, low = 0]: Iterable<number>): Party {
  const types = Object.keys(TYPE_CODES) as Party['type'][];
  return { type: types.find((type) => TYPE_CODES[type] === code) ?? 'unknown', id: (high << 16) | (middle << 8) | low };
}

/** The application type of an address: level 1 for radio infill, else level 2 or 3. */
export const applicationType = (trackside: Party): number => (trackside.type === 'RIU' ? 0x11 : 0x10);
