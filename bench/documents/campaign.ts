// A seeded corpus of varied test sequences that a sound on-board passes.
import {
  decodeRadio,
  decodeTelegram,
  encodeRadio,
  encodeTelegram,
  packets,
  variable,
  type Field,
  type TrackPacket,
} from '../../src/language';
import { variables, type Block } from './blocks';

// prettier-ignore
const HEADER = ['Step', 'Distance (m)', 'Level before', 'Mode before', 'Description', 'I/O', 'Interface', 'Comment', 'Level after', 'Mode after'];
const COUNTRY = 352;
/** No authority is left to run out: one reaches this far, and is renewed after at most three other events. */
const REACH = 4000;

function randomFrom(seed: number): (least: number, most: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (least, most) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return least + Math.floor((state / 2 ** 32) * (most - least + 1));
  };
}

/** A run in level 1 or 2 past signals, restrictions and plain groups, at changing speeds. Every other one ends in a trip. */
class Line {
  readonly rows: string[][] = [];
  readonly tables: Block[] = [];
  steps = 0;
  private at = 0;
  private speed = 0;
  private groups = 0;
  private mode = 'FS';

  constructor(
    private readonly level: 'L1' | 'L2',
    private readonly random: ReturnType<typeof randomFrom>,
  ) {}

  changeSpeed(): void {
    this.testCase(3060400);
    this.speed = 5 * this.random(8, 14);
    this.step(`Train is moving (V_TRAIN=${this.speed})`, 'I', 'ODO');
    this.step('NOT Service brake commanded', 'O', 'TIU');
  }

  authority(): void {
    const length = REACH + this.random(0, 2000);
    const description = [
      packets.gradient({ length: length + 200 }),
      packets.speedProfile({ speed: 5 * this.random(20, 32), length: length + 200 }),
    ];
    this.testCase(3080500);
    if (this.level === 'L1') {
      this.group([packets.movementAuthority({ length }), ...description]);
    } else {
      this.group([]);
      this.message({ NID_MESSAGE: 3, M_ACK: 1, packets: [packets.radioAuthority({ length }), ...description] });
      this.step('SA-DATA.Request with Euroradio Message (NID_MESSAGE=146) is transmitted', 'O', 'RTM');
    }
    this.step('The Mode symbol "Full Supervision" is displayed', 'O', 'DMI');
  }

  restriction(): void {
    const where = { from: this.random(300, 600), length: this.random(50, 200) };
    this.testCase(3110500);
    this.group([packets.temporarySpeedRestriction({ id: this.groups % 20, ...where, speed: 5 * this.random(16, 19) })]);
    this.step('NOT Emergency brake commanded', 'O', 'TIU');
  }

  plainGroup(): void {
    this.testCase(3060500);
    this.group([]);
    this.step(`Any message (NID_MESSAGE_JRU=ALL; M_MODE=0) is recorded`, 'O', 'JRU');
  }

  trip(): void {
    this.testCase(5110200);
    if (this.level === 'L1') {
      this.group([{ ...packets.movementAuthority({ length: 0 }), V_MAIN: 0 }], 'TR');
    } else {
      this.advance();
      this.message({ NID_MESSAGE: 16, M_ACK: 0, NID_EM: 1 }, 'TR');
    }
    this.step('Emergency brake commanded', 'O', 'TIU');
    this.step('EMERGENCY BRAKE COMMAND STATE (NID_MESSAGE_JRU=3; M_BRAKE_COMMAND_STATE=1) is recorded', 'O', 'JRU');
    this.step('The Mode symbol "Trip" is displayed', 'O', 'DMI');
  }

  private testCase(feature: number): void {
    this.rows.push([`Feature ${feature}: Test Case ${this.random(1, 9)}`]);
  }

  private advance(): void {
    this.at += Math.round((this.speed / 3.6) * this.random(17, 37));
  }

  private step(text: string, io: string, name: string, next = this.mode): void {
    const { level, mode } = this;
    this.rows.push([String(++this.steps), String(this.at), level, mode, text, io, name, '', level, next]);
    this.mode = next;
  }

  private group(carried: TrackPacket[], next?: string): void {
    this.advance();
    const NID_BG = ++this.groups;
    const named = [...carried.map(({ NID_PACKET }) => NID_PACKET), 255].map((number) => `packet ${number}`);
    this.step(`One Balise Group message containing ${named.join(', ')} is received`, 'I', 'BTM', next);
    for (const N_PIG of [0, 1]) {
      const header = {
        Q_UPDOWN: 1,
        M_VERSION: 33,
        Q_MEDIA: 0,
        N_PIG,
        N_TOTAL: 1,
        M_DUP: 0,
        M_MCOUNT: 255,
        NID_C: COUNTRY,
        NID_BG,
        Q_LINK: 1,
      };
      const telegram = encodeTelegram({ ...header, packets: N_PIG === 0 ? carried : [] });
      this.table(`Eurobalise Telegram (balise ${N_PIG + 1}/2)`, decodeTelegram(telegram));
    }
    this.step('TELEGRAM FROM BALISE (NID_MESSAGE_JRU=6) is recorded', 'O', 'JRU');
    if (this.level === 'L2')
      this.step(
        'SA-DATA.Request with Euroradio Message (NID_MESSAGE=136) containing packet 0 is transmitted',
        'O',
        'RTM',
      );
  }

  private message(own: { NID_MESSAGE: number } & Record<string, unknown>, next?: string): void {
    const message = { T_TRAIN: 0, NID_LRBG: COUNTRY * 2 ** 14 + this.groups, ...own };
    this.step(
      `SA-DATA.Indication with Euroradio Message (NID_MESSAGE=${own.NID_MESSAGE}) is received`,
      'I',
      'RTM',
      next,
    );
    this.table(`Radio Message ${own.NID_MESSAGE}`, decodeRadio(encodeRadio(message as never, '2.1'), '2.1'));
    this.step('MESSAGE FROM RBC (NID_MESSAGE_JRU=9) is recorded', 'O', 'JRU');
  }

  private table(caption: string, decoded: { ok: false } | { ok: true; fields: readonly Field[] }): void {
    if (!decoded.ok) throw new Error(`${caption} does not decode.`);
    const rows = decoded.fields.map(([name, value]) => [name, String(variable(name, '2.1')?.bits), `${value} d`, '-']);
    this.tables.push(`Step ${this.steps}: ${caption} - Distance ${this.at} m`, variables(rows));
  }
}

/** Sequences average 87 steps, as those of Subset-076 v4.0.0 do, times `stretch`. */
export function campaignSequence(seed: number, stretch = 1): { name: string; steps: number; blocks: Block[] } {
  const random = randomFrom(seed);
  const line = new Line(seed % 2 === 0 ? 'L1' : 'L2', random);
  const steps = random(41, 124) * stretch;
  line.changeSpeed();
  while (line.steps < steps) {
    line.authority();
    for (let events = random(1, 3); events > 0 && line.steps < steps; events--) {
      const kind = random(0, 4);
      if (kind < 2) line.restriction();
      else line.plainGroup();
      if (kind === 4) line.changeSpeed();
    }
  }
  if (seed % 4 < 2) line.trip();
  const name = `Subset-076-6-3_9000002_${seed}_v360_SV21`;
  const table = { widths: [6, 11, 9, 9, 24, 6, 12, 24, 8, 8], rows: [HEADER, ...line.rows] };
  return { name, steps: line.steps, blocks: [name, 'SEQUENCE OF TEST', table, ...line.tables] };
}
