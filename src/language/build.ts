// A packet or message from the few variables that matter to a test.
import { PACKETS, RADIO, type Sender } from './catalogues';
import { EncodeError } from './codec/errors';
import { writeFrame, type Catalogue } from './codec/frames';
import { buildValue, type Ask } from './codec/walk';
import { startWriting } from './codec/writer';
import { canonicalName } from './names';
import type { SystemVersion } from './states';
import type { RadioMessage, TrackPacket, TrainPacket } from './types';

type PacketOf<S extends Sender, V extends SystemVersion> = S extends 'track' ? TrackPacket<V> : TrainPacket<V>;
type Code = number | bigint | string;

/** Codes by variable name. One code holds wherever the name occurs; an array gives its occurrences in order. */
export type Given = Readonly<Record<string, Code | readonly Code[]>>;

/** `otherwise` supplies what is not given. A given code that finds no place is an error, so that none is dropped. */
export function buildPacket<S extends Sender, V extends SystemVersion>(
  NID_PACKET: number,
  sender: S,
  version: V,
  given: Given,
  otherwise?: Ask,
): PacketOf<S, V> {
  return build(PACKETS[sender][version], NID_PACKET, given, otherwise) as PacketOf<S, V>;
}

/** As `buildPacket`. The message has no packets yet. */
export function buildMessage<V extends SystemVersion>(
  NID_MESSAGE: number,
  version: V,
  given: Given,
  otherwise?: Ask,
): RadioMessage<V> {
  return { ...build(RADIO[version], NID_MESSAGE, given, otherwise), packets: [] } as unknown as RadioMessage<V>;
}

/** Zero, but for the nominal direction and a scale of one metre. */
const plainest: Ask = ({ name, role }) => (role === 'data' ? '' : Number(name === 'Q_DIR' || name === 'Q_SCALE'));

function build(catalogue: Catalogue, number: number, given: Given, otherwise = plainest): object {
  const { id, noun, source, table } = catalogue;
  const layout = table[number]?.layout;
  if (!layout) throw new EncodeError(`${source} has no ${noun} ${number}`, id, number, 8);

  const entries = new Map(
    Object.entries(spelledOut(given)).map(([name, codes]) => [canonicalName(name), { name, codes, used: 0 }]),
  );
  const value = buildValue(layout, (slot) => {
    if (slot.role === 'length') return 0;
    const entry = entries.get(canonicalName(slot.name));
    const index = entry ? entry.used++ : 0;
    if (slot.role === 'id') return number;
    return (typeof entry?.codes === 'object' ? entry.codes[index] : entry?.codes) ?? otherwise(slot);
  });
  for (const { name, codes, used } of entries.values()) {
    const count = typeof codes === 'object' ? codes.length : 1;
    if (used >= count) continue;
    const message = `${noun} ${number} has ${used} places for ${name}, and ${count} given: check its name, its qualifier and N_ITER`;
    throw new EncodeError(message, name, codes);
  }
  writeFrame(startWriting(), catalogue, value);
  return value;
}

/** A text may be given as one string. */
function spelledOut(given: Given): Given {
  const text = given.X_TEXT;
  if (typeof text !== 'string') return given;
  return { ...given, L_TEXT: text.length, X_TEXT: text.split('').map((character) => character.charCodeAt(0)) };
}
