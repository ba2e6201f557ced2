import { shape, USER_BITS } from '../../airgap';
import {
  encodeLoopBits,
  SYSTEM_VERSIONS,
  toHex,
  versionCode,
  type LoopInput,
  type Raw,
  type SystemVersion,
  type TrackPacketOf,
} from '../../language';
import type { Agenda } from '../agenda';
import type { AnyPacket, CodedTelegram } from '../bts/telegrams';
import { DEFAULT_COUNTRY } from '../bts/track';
import { checkChoice, checkKeys, checkNumber, demand } from '../checks';
import { vetted, type Context } from '../context';
import type { Armed } from '../ler';
import { checkTrigger, type Trigger } from '../trigger';
import type { Receptions } from '../rms/receptions';
import type { LaidLoop, Lms } from './lms';

/** What a loop repeats. */
export interface LoopContent {
  /** The header is computed, and packet 255 is added. */
  packets?: readonly AnyPacket[];
  /** In place of `packets`: the whole message, sent unrepaired. */
  message?: LoopInput<SystemVersion> | Raw;
}

export interface LoopOptions extends LoopContent {
  /** Its lowest and its highest location. */
  from: number;
  to: number;
  /** NID_LOOP, by default one that no loop has yet, and NID_C, by default 352. */
  id?: number;
  country?: number;
  /** Q_SSCODE. Default 0. */
  spreadingCode?: number;
  /** The default is the unit's. */
  version?: SystemVersion;
  /** It is no error if the train never comes over the loop. */
  optional?: boolean;
}

/** A loop that lies on the track. It is `applied` once the antenna has come over it. */
export interface Loop extends Armed {
  readonly id: number;
  readonly country: number;
  readonly spreadingCode: number;
  readonly extent: readonly [number, number];
  /** Packet 134, for a group at `at` that is passed in its nominal direction on the way to the loop. */
  marker(options: { at: number }): TrackPacketOf<134>;
  /** Gives it another message, at once or at a trigger, as when its signal changes. */
  change(content: LoopContent, trigger?: Trigger): Promise<void>;
  remove(): void;
}

// prettier-ignore
const OPTIONS: (keyof LoopOptions)[] = [
  'from', 'to', 'id', 'country', 'spreadingCode', 'version', 'packets', 'message', 'optional',
];

/** The Euroloops of the track. */
export class Euroloop {
  private lastId = 0;

  constructor(
    private readonly lab: Context,
    private readonly lms: Lms,
    private readonly agenda: Agenda,
    private readonly receptions: Receptions,
  ) {}

  /** Lays a loop from under the antenna on, for `length` metres, in place of any that is there. Returns once it sends. */
  async send({
    length,
    ...options
  }: Omit<LoopOptions, 'from' | 'to' | 'optional'> & { length: number }): Promise<Loop> {
    vetted(this.lab, 'euroloop.send', () => checkNumber('length', length, 1));
    const [from, to] = this.lms.stretchAhead(length);
    for (const other of this.lms.within(from, to)) this.lms.remove(other);
    const loop = this.lay({ ...options, from, to });
    await this.agenda.until(loop);
    return loop;
  }

  /** Lays a loop. Its message is sent for as long as the antenna is over it. */
  lay(options: LoopOptions): Loop {
    const { lab, lms, agenda, receptions } = this;
    const { from, to, id = this.lastId + 1, country = DEFAULT_COUNTRY, spreadingCode = 0 } = options;
    const { version = lab.bench.unit.systemVersion } = options;
    const header = (): LoopInput => ({
      Q_UPDOWN: 1,
      M_VERSION: versionCode(version),
      Q_MEDIA: 1,
      NID_C: country,
      NID_LOOP: id,
    });
    const message = vetted(lab, 'euroloop.lay', () => {
      checkKeys('a loop', options, OPTIONS);
      checkNumber('from', from);
      checkNumber('to', to, from + 1);
      checkChoice('spreadingCode', spreadingCode, [...Array(16).keys()]);
      checkChoice('version', version, SYSTEM_VERSIONS);
      const [other] = lms.within(from, to);
      demand(!other, `it overlaps the loop from ${other?.extent.join(' to ')} m. Move it, or remove that one.`);
      return code(options, header());
    });
    this.lastId = Math.max(this.lastId, id);

    const extent = [from, to] as const;
    const name = `loop ${country}/${id}`;
    const description = `Enter ${name} from ${from} to ${to} m`;
    const pass = lab.ler.declare('LMS', 'loop', description, options.optional);
    pass.awaits = () => lms.frontEndAt(extent);
    const loop: LaidLoop = { description, extent, spreadingCode, message, pass };
    lms.loops.push(loop);
    return {
      stimulus: pass.stimulus,
      get applied() {
        return pass.applied;
      },
      id,
      country,
      spreadingCode,
      extent,
      marker: ({ at }) => ({
        NID_PACKET: 134,
        Q_DIR: 1,
        Q_SCALE: 1,
        NID_LOOP: id,
        D_LOOP: Math.round(Math.max(0, from - at, at - to)),
        L_LOOP: Math.round(to - from),
        Q_LOOPDIR: 1,
        Q_SSCODE: spreadingCode,
      }),
      async change(content, trigger = {}) {
        const changed = vetted(lab, 'loop.change', () => {
          checkKeys("a loop's content", content, ['packets', 'message']);
          checkTrigger(trigger);
          return code(content, header());
        });
        const apply = (): void => lms.change(loop, changed);
        await agenda.perform({
          module: 'LMS',
          kind: 'loop',
          description: `Change the message of ${name}`,
          trigger,
          receptions,
          apply,
        });
      },
      remove: () => lms.remove(loop),
    };
  }
}

/** A loop message is shaped like a balise telegram. */
function code({ packets, message }: LoopContent, header: LoopInput): CodedTelegram {
  demand(!(packets && message), 'a message is sent as it is, so it takes no packets.');
  const { bytes, bits } = encodeLoopBits(message ?? { ...header, packets });
  demand(bits <= USER_BITS.long, `the message has ${bits} bits, and a loop sends ${USER_BITS.long}.`);
  return { hex: toHex(bytes), shaped: shape(bytes, bits > USER_BITS.short ? 'long' : 'short') };
}
