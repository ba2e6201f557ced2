import type { Conditions, Content } from '../../../record/expectation';
import { either, listOf, map, maybe, Refusal, type Parser } from '../parsing/parser';
import { phrase, table, words } from '../parsing/phrase';
import { among, integer, name } from '../parsing/terms';
import { trackPackets } from '../vocabulary';

const titles = trackPackets.flatMap(({ title }) => [title, title.replace(/^Level /, 'L')]);

/** The numbers of the packets that have a title. */
const packetTitle = among(
  titles.map((text) => {
    const same = trackPackets.filter(({ title }) => [title, title.replace(/^Level /, 'L')].includes(text));
    return [text, same.map(({ number }) => number)] as const;
  }),
);

const titleAfterNumber = either(
  phrase`[:|containing] ${name('packet title', packetTitle)}`((numbers) => numbers),
  phrase`\( ${packetTitle} \)`((numbers) => numbers),
);

/** A number in brackets only tells two packets of a kind apart. */
const numberedPacket = phrase`${integer} ${maybe(titleAfterNumber)} [\( (1|2|3) \)]`((NID_PACKET, titled) => {
  if (trackPackets.every(({ number }) => number !== NID_PACKET))
    return new Refusal(`packet ${NID_PACKET} is not known`);
  return titled?.includes(NID_PACKET) === false
    ? new Refusal(`the title is not that of packet ${NID_PACKET}`)
    : { NID_PACKET };
});

const PACKET = '(packet|packets) [number]';

export const packetList: Parser<Conditions[]> = either<Conditions[]>(
  phrase`${PACKET} ${listOf(numberedPacket, words(`(,|and) [${PACKET}]`))}`((list) => list),
  map(packetTitle, ([NID_PACKET, other]) =>
    NID_PACKET !== undefined && other === undefined ? [{ NID_PACKET }] : undefined,
  ),
);

export const withPackets = phrase`[,] (including|containing|with) [, at least] [:] ${packetList}`((list) => list);

const trait = table<Conditions>({
  single: { N_TOTAL: 0 },
  linked: { Q_LINK: 1 },
  unlinked: { Q_LINK: 0 },
  'in-fill': {},
});
const size = phrase`of ${integer} balises`((count): Conditions => ({ N_TOTAL: count - 1 }));
const traits = maybe(listOf(either(trait, size), words('')));

/** "an unlinked balise group of 2 balises", as the header variables that it gives. */
export const group: Parser<Conditions> = phrase`[a|an|the] ${traits} (balise group [BG|BGa|BGb|BGc]|BG) ${traits}`(
  (before = [], after = []) => Object.assign({}, ...before, ...after) as Conditions,
);

/** A telegram, or a message that may have come by any medium. */
export interface Carrier {
  byBalise: boolean;
  content: Content;
}

export const contentOf = (fields: Conditions = {}, packets?: readonly Conditions[]): Content => ({
  ...(Object.keys(fields).length > 0 && { fields }),
  ...(packets && { packets }),
});

const noun = table({
  '(balise [group]|eurobalise|BG) (message|messages|telegram|telegrams) | telegram | telegrams': true,
  message: false,
});

const origin = maybe(phrase`from ${group}`((fields) => fields));

export const carrier: Parser<Carrier> = phrase`[a|the|this] [complete] ${noun} ${origin} ${maybe(withPackets)}`(
  (byBalise, fields, packets) => ({ byBalise: byBalise || fields !== undefined, content: contentOf(fields, packets) }),
);
