import { SYSTEM_VERSIONS, versionCode, type SystemVersion, type TelegramHeader } from '../../language';
import { checkChoice, checkKeys, checkNumber, checkOptionalNumber, defined, demand } from '../checks';
import { vetted, type Context } from '../context';
import type { Armed } from '../ler';
import type { Bts, LaidGroup } from './bts';
import { code, identityOf, spread, type AnyPacket, type AnyTelegram } from './telegrams';

/** NID_C of the first two RBCs of Subset-094 table 17. */
export const DEFAULT_COUNTRY = 352;
const FIRST_FRESH_ID = 10001;

export interface BaliseGroupOptions {
  /** The location of the lowest balise. */
  at: number;
  /** NID_BG, by default one that no group has yet, and NID_C, by default 352. */
  id?: number;
  country?: number;
  /** Default true. */
  linked?: boolean;
  /** The default is the unit's. */
  version?: SystemVersion;
  /** Default: 2 balises, 3 m apart. */
  balises?: number;
  spacing?: number;
  /** In place of `balises` and `spacing`: the metres from `at` to each balise, rising. */
  offsets?: readonly number[];
  /** As a train that runs up passes it. In a `reverse` group the first balise (N_PIG 0) is the highest. Default `nominal`. */
  orientation?: 'nominal' | 'reverse';
  /** Spread over the telegrams in order, as they fit. Headers are computed and packet 255 is added. */
  packets?: readonly AnyPacket[];
  /** Header variables that replace the computed ones in every telegram. */
  header?: Partial<TelegramHeader>;
  /** In place of `packets`: each balise's whole telegram, first balise first, sent unrepaired. Null is a missing balise. */
  telegrams?: readonly (AnyTelegram | null)[];
  /** It is no error if the train never passes the group. */
  optional?: boolean;
}

/** A group that lies on the track. It is `applied` once the antenna has passed it. */
export interface BaliseGroup extends Armed {
  readonly id: number;
  readonly country: number;
  /** Both as NID_LRBG. */
  readonly lrbg: number;
  /** The location of its first balise (N_PIG 0), which is its location reference. */
  readonly at: number;
  /** The locations of its lowest and its highest balise. */
  readonly extent: readonly [number, number];
  /** Takes it off the track. */
  remove(): void;
}

// prettier-ignore
const OPTIONS: (keyof BaliseGroupOptions)[] = [
  'at', 'id', 'country', 'linked', 'version', 'balises', 'spacing', 'offsets', 'orientation', 'packets', 'header',
  'telegrams', 'optional',
];

/** The trackside equipment. */
export class Track {
  private readonly usedIds = new Set<number>();
  private nextId = FIRST_FRESH_ID;

  constructor(
    private readonly lab: Context,
    private readonly bts: Bts,
  ) {}

  /** Lays a group. It is sent whenever the antenna passes it, in either direction. */
  baliseGroup(options: BaliseGroupOptions): BaliseGroup {
    const { locations, coded, country, id } = vetted(this.lab, 'track.baliseGroup', () => {
      checkKeys('a balise group', options, OPTIONS);
      const locations = locationsOf(options);
      const telegrams = options.telegrams ?? spread(options.packets ?? [], this.headers(options, locations.length));
      const first = telegrams.find((telegram) => telegram !== null);
      return { locations, coded: code(telegrams), ...(first ? identityOf(first) : this.identity(options)) };
    });
    this.usedIds.add(id);

    const extent = [Math.min(...locations), Math.max(...locations)] as const;
    const description = `Pass balise group ${country}/${id} at ${locations[0]} m`;
    const pass = this.lab.ler.declare('BTS', 'balise', description, options.optional);
    pass.awaits = () => this.bts.frontEndAfter(extent);
    const group: LaidGroup = { description, extent, pass };
    this.bts.lay(locations.map((location, index) => ({ location, telegram: coded[index] ?? null, group })));
    return {
      stimulus: pass.stimulus,
      get applied() {
        return pass.applied;
      },
      id,
      country,
      lrbg: (country << 14) | id,
      at: locations[0]!,
      extent,
      remove: () => this.bts.remove(group),
    };
  }

  private identity({ id, country = DEFAULT_COUNTRY }: BaliseGroupOptions): { country: number; id: number } {
    while (this.usedIds.has(this.nextId)) this.nextId++;
    return { country, id: id ?? this.nextId };
  }

  private headers(options: BaliseGroupOptions, count: number): TelegramHeader[] {
    const { version = this.lab.bench.unit.systemVersion, linked = true, header } = options;
    const { country, id } = this.identity(options);
    checkChoice('version', version, SYSTEM_VERSIONS);
    return Array.from({ length: count }, (_, N_PIG) => ({
      Q_UPDOWN: 1,
      M_VERSION: versionCode(version),
      Q_MEDIA: 0,
      N_PIG,
      N_TOTAL: count - 1,
      M_DUP: 0,
      // The telegram fits with all others of its group.
      M_MCOUNT: 255,
      NID_C: country,
      NID_BG: id,
      Q_LINK: Number(linked),
      ...defined(header),
    }));
  }
}

/** Where each balise lies, first balise first. */
function locationsOf({
  at,
  balises,
  spacing = 3,
  offsets,
  orientation,
  telegrams,
  packets,
  header,
}: BaliseGroupOptions): number[] {
  checkNumber('at', at);
  checkNumber('spacing', spacing, 0.01);
  checkOptionalNumber('balises', balises, 1, 8);
  checkChoice('orientation', orientation, ['nominal', 'reverse']);
  demand(
    !telegrams || !(packets ?? header),
    'telegrams are sent as they are, so they take neither packets nor a header.',
  );
  const counts = new Set([telegrams?.length, offsets?.length, balises].filter((count) => count !== undefined));
  demand(counts.size <= 1, 'balises, offsets and telegrams disagree on the number of balises.');
  const [count = 2] = counts;
  demand(Number.isInteger(count) && count > 0, 'a group has a whole number of balises, and at least one.');

  const all = offsets ?? Array.from({ length: count }, (_, index) => index * spacing);
  all.forEach((offset, index) => checkNumber(`offsets[${index}]`, offset, index ? all[index - 1]! + 0.001 : 0));
  const locations = all.map((offset) => at + offset);
  return orientation === 'reverse' ? locations.reverse() : locations;
}
