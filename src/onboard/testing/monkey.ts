// Random stimuli for a bare on-board: mostly such as lead somewhere, and among them wrong and damaged ones.
import { shape } from '../../airgap';
import {
  buildMessage,
  buildPacket,
  DARK_DISPLAY,
  decodeJru,
  decodeRadio,
  DMI_MENUS,
  encodeRadio,
  encodeTelegram,
  encodeTestMessage,
  LEVELS,
  messageContents,
  MODES,
  packetDefinition,
  packets,
  TEST_MESSAGES,
  unwrapJru,
  versionCode,
  type Ask,
  type DmiInput,
  type Level,
  type Mode,
  type SignalFromUnit,
  type TestMessage,
  type TestMessageOf,
  type TrackMessageInput,
  type TrackPacket,
} from '../../language';
import { Onboard } from '../onboard';
import { authority } from './rig';

const RBCS = [352 * 16384 + 1, 352 * 16384 + 2];
const MESSAGES = [2, 3, 6, 8, 9, 15, 16, 18, 24, 27, 28, 32, 33, 34, 37, 39, 40, 41, 43, 45];
const PACKETS = Array.from({ length: 255 }, (_, number) => number);

export class Monkey {
  /** Each state that the unit has recorded, and NP for a power-off. */
  readonly states: { mode: Mode; level?: Level }[] = [{ mode: 'NP' }];
  private readonly unit: Onboard;
  private display = DARK_DISPLAY;
  private time = 0;
  private distance = 0;
  private speed = 0;
  private stamp = 0;
  private lrbg = 16777215;
  private nextGroup = 1;
  private replies: (() => void)[] = [];
  private status: TestMessageOf<10> = {
    NID_TEST_MESSAGE: 10,
    ...{ M_SLEEPING_ST: 2, M_PASSIVESHUNTING_ST: 1, M_NONLEADING_ST: 1, M_CAB_ST: 2 },
    ...{ M_DIRECTIONCONTROLLER_ST: 2, M_TRAININTEGRITY_ST: 2, M_TRACTION_ST: 1 },
  };

  constructor(
    private seed: number,
    fault?: string,
  ) {
    const config = { engineId: 1, antennaOffset: 5, odometerAccuracy: { fixed: 5, proportional: 0.05 }, fault };
    this.unit = new Onboard(config, (signal) => this.hear(signal));
    this.status.M_DIRECTIONCONTROLLER_ST = this.pick([2, 3, 3]);
    this.test(this.status);
    this.test({ NID_TEST_MESSAGE: 2, T_TEST: 0, M_POWERUPEVC: 1 });
  }

  /** One stimulus, and the cycles after it. */
  step(): void {
    const { mode } = this.states.at(-1)!;
    const weighted: [number, () => void][] = [
      [mode === 'SB' || mode === 'TR' || mode === 'PT' ? 1500 : 250, () => this.drive()],
      [mode === 'SB' ? 30 : 200, () => this.balises()],
      [150, () => this.radio()],
      [100, () => (this.speed = this.pick([0, 0, 0, 0, 3, 8, 30, -2]))],
      [mode === 'SL' || mode === 'SH' || mode === 'NL' ? 600 : 40, () => this.switches()],
      [15, () => this.damage()],
      [mode === 'SF' ? 500 : 5, () => this.simulation()],
    ];
    let draw = this.below(weighted.reduce((sum, [weight]) => sum + weight, 0));
    weighted.find(([weight]) => (draw -= weight) < 0)![1]();
    for (let cycles = this.pick([1, 1, 2, 12]); cycles > 0; cycles--) this.cycle(this.pick([100, 100, 100, 2000]));
  }

  private cycle(ms: number): void {
    this.time += ms;
    this.distance += (this.speed * ms) / 1000;
    const sign = (value: number) => (value < 0 ? 2 : 1);
    this.test({
      ...{ NID_TEST_MESSAGE: 60, T_TEST: this.time / 10, Q_TEST_ACC: 2, A_TEST: 0 },
      ...{ Q_TEST_DIST: sign(this.distance), D_TEST: Math.round(Math.abs(this.distance) * 100) },
      ...{ Q_TEST_VEL: sign(this.speed), V_TEST: Math.abs(this.speed) * 1000 },
    });
    for (const reply of this.replies.splice(0)) if (this.below(10) > 0) reply();
    this.unit.advance(this.time);
  }

  private hear(signal: SignalFromUnit): void {
    if (signal.port === 'DMI') this.display = { ...this.display, ...signal.changes };
    if (signal.port === 'JRI') {
      const record = decodeJru(unwrapJru(signal.bytes)!, '3.1.0');
      if (!record.ok) throw new Error(`A record does not decode: ${record.error.message}`);
      this.lrbg = record.value.NID_LRBG;
      if (record.value.NID_MESSAGE === 1)
        this.states.push({ mode: MODES[record.value.M_MODE]!, level: LEVELS[record.value.M_LEVEL] });
    }
    if (signal.port !== 'RTM') return;
    const { primitive, peer, bytes } = signal;
    if (primitive === 'SA-REGISTRATION.Request')
      this.replies.push(() => this.unit.receive({ port: 'RTM', primitive: 'SA-REGISTRATION.Indication', peer }));
    if (primitive === 'SA-CONNECT.Request')
      this.replies.push(() => this.unit.receive({ port: 'RTM', primitive: 'SA-CONNECT.Confirm', peer }));
    const sent = bytes && decodeRadio(bytes, '2.1');
    if (!sent?.ok) return;
    const answers: Record<number, object> = {
      129: { NID_MESSAGE: 8, replyTo: { T_TRAIN: sent.value.T_TRAIN } },
      130: { NID_MESSAGE: 28, replyTo: { T_TRAIN: sent.value.T_TRAIN } },
      132: { NID_MESSAGE: 2, Q_SCALE: 1, D_SR: 32767 },
      150: { NID_MESSAGE: 24, packets: [packets.sessionManagement({ rbc: peer, terminate: true, direction: 'both' })] },
      155: { NID_MESSAGE: 32, M_VERSION: this.pick([33, 33, 33, 33, 32, 17, 35, 48]) },
      156: { NID_MESSAGE: 39 },
      157: { NID_MESSAGE: 41 },
    };
    const answer = answers[sent.value.NID_MESSAGE];
    if (answer) this.replies.push(() => this.say(answer, peer));
  }

  private drive(): void {
    const { window, buttons, acknowledgement } = this.display;
    const values: Record<string, unknown[]> = {
      'Driver ID': ['1', '2', 'far too long to be an id', '€'],
      Level: [...LEVELS, 'L1', 'L1', 'L2'].map((level) => ({ level })),
      'Train running number': ['12', '34', 'x'],
      'Train data': [{}, { length: 0 }, { brakePercentage: 10 }, { maxSpeed: 600, M_AXLELOADCAT: 5 }, { length: -1 }],
      'RBC data': [
        { id: RBCS[0], phone: '1' },
        { id: 0.5, phone: '' },
      ],
      'SR speed/distance': [
        { speed: 0, distance: 0 },
        { speed: 30, distance: 500 },
      ],
    };
    const leadOn = buttons.filter((button) => ['Main', 'Start', 'Train data', 'Enter RBC data'].includes(button));
    const choices =
      this.below(20) === 0
        ? Object.values(DMI_MENUS).flat()
        : leadOn.length > 0 && this.below(3) > 0
          ? leadOn
          : buttons;
    let input: object = { action: 'press', button: this.pick(choices) ?? 'Close' };
    if (window && !(window in DMI_MENUS) && this.below(8) > 0) {
      input = { action: 'enter', window, value: this.pick(values[window] ?? [undefined]) };
    }
    if (window === 'Train data validation') input = { action: 'validate' };
    if (acknowledgement) input = { action: 'acknowledge' };
    this.unit.receive({ port: 'DMI', input: input as DmiInput });
  }

  private sensiblePackets(medium: 'balise' | 'radio'): TrackPacket[] {
    const at = this.pick([0, 30, 200]);
    const extras = [
      [],
      ...(['OS', 'LS', 'SH'] as const).map((mode) => [
        packets.modeProfile({ mode, from: at, length: 100, acknowledgement: 100 }),
      ]),
      [
        packets.levelTransition({
          level: this.pick(LEVELS),
          ntc: 1,
          at: this.pick([undefined, at]),
          acknowledgement: 20,
        }),
      ],
      [packets.linking({ group: this.nextGroup, at, reaction: this.pick(['trip', 'service brake', 'none'] as const) })],
      [packets.reversingArea({ from: 0, length: 5000 }), packets.reversingSupervision({ distance: 6000, speed: 30 })],
      [packets.rbcTransition({ rbc: this.pick(RBCS), at })],
      [packets.sessionManagement({ rbc: this.pick(RBCS), terminate: this.below(3) === 0 })],
    ];
    return [...(this.below(4) > 0 ? authority(this.pick([100, 3000]), medium) : []), ...this.pick(extras)];
  }

  private randomPacket(version: '1.1' | '2.1', numbers = PACKETS): TrackPacket[] {
    const number = this.pick(numbers.filter((each) => packetDefinition(each, 'track', version)));
    return number === undefined ? [] : [buildPacket(number, 'track', version, {}, this.anyValue) as TrackPacket];
  }

  private readonly anyValue: Ask = ({ name, bits, role }) => {
    if (role === 'data') return '';
    if (name === 'N_ITER' || name === 'L_TEXT') return this.below(3);
    const highest = 2 ** Math.min(bits, 30) - 1;
    const code =
      this.below(25) === 0 ? highest : Math.min(this.pick([0, 1, 1, 2, this.below(100)]), bits === 2 ? 2 : highest);
    return bits > 53 ? BigInt(code) : code;
  };

  private balises(): void {
    const version = this.below(6) === 0 ? '1.1' : '2.1';
    const all = version === '2.1' && this.below(3) > 0 ? this.sensiblePackets('balise') : this.randomPacket(version);
    const header = {
      Q_UPDOWN: 1,
      M_VERSION: versionCode(version),
      Q_MEDIA: 0,
      N_TOTAL: 1,
      M_DUP: 0,
      M_MCOUNT: 255,
      NID_C: 352,
    };
    const group = { ...header, NID_BG: this.nextGroup++, Q_LINK: +(this.below(8) > 0) };
    for (const N_PIG of this.pick([[0, 1], [0, 1], [0, 1], [0, 1], [0, 1], [1, 0], [0]])) {
      const bytes = shape(encodeTelegram({ ...group, N_PIG, packets: N_PIG === 0 ? all : [] }).bytes, 'long');
      this.unit.receive({ port: 'BTM', bytes, time: this.time + N_PIG + 1 });
    }
  }

  private radio(): void {
    const peer = this.pick([RBCS[0]!, RBCS[0]!, RBCS[1]!]);
    if (this.below(15) === 0) return this.unit.receive({ port: 'RTM', primitive: 'SA-DISCONNECT.Indication', peer });
    if (this.below(2) === 0) {
      const all = this.sensiblePackets('radio');
      return this.say({ NID_MESSAGE: all[0]?.NID_PACKET === 15 ? 3 : 24, packets: all }, peer);
    }
    const number = this.pick(MESSAGES);
    const { required, optional } = messageContents(number, '2.1');
    const all = [...required, optional].flatMap((numbers) => this.randomPacket('2.1', [...numbers]));
    const { T_TRAIN, NID_LRBG, ...message } = buildMessage(number, '2.1', {}, this.anyValue) as TrackMessageInput;
    this.say({ ...message, packets: all }, peer);
  }

  private say(message: object, peer: number): void {
    this.stamp = Math.max(this.stamp + 1, this.time / 10);
    const whole = { T_TRAIN: this.stamp, M_ACK: 0, NID_LRBG: this.lrbg, ...message } as TrackMessageInput;
    const primitive = this.below(30) === 0 ? 'SA-HP-DATA.Indication' : 'SA-DATA.Indication';
    this.unit.receive({ port: 'RTM', primitive, peer, bytes: encodeRadio(whole, '2.1') });
  }

  private switches(): void {
    const changes = [
      { M_CAB_ST: this.pick([1, 1, 2, 2, 2, 3]) },
      { M_CAB_ST: 2, M_SLEEPING_ST: 2 },
      { M_SLEEPING_ST: this.pick([1, 2]), M_NONLEADING_ST: this.pick([1, 2]) },
      { M_DIRECTIONCONTROLLER_ST: this.pick([1, 2, 3, 3]), M_TRAININTEGRITY_ST: this.below(3) },
    ];
    this.test(Object.assign(this.status, this.pick(changes)));
  }

  private damage(): void {
    const bytes = Uint8Array.from({ length: this.pick([0, 1, 6, 10, 43, 128, 3000]) }, () => this.below(256));
    const port = this.pick(['BTM', 'RTM', 'ODO', 'TIU-1', 'TDA', 'CMD'] as const);
    if (port === 'RTM') this.unit.receive({ port, primitive: 'SA-DATA.Indication', peer: RBCS[0]!, bytes });
    else this.unit.receive(port === 'BTM' ? { port, bytes, time: this.time } : { port, bytes });
  }

  private simulation(): void {
    const T_TEST = this.time / 10;
    const draw = this.below(12);
    if (draw === 0) return this.test({ NID_TEST_MESSAGE: 5, T_TEST, M_ISOLATION_CM: 1 });
    if (draw < 3) return this.test({ NID_TEST_MESSAGE: 3, T_TEST, M_SYSTEMFAILURE: 1 });
    this.test({ NID_TEST_MESSAGE: 2, T_TEST, M_POWERUPEVC: 2 });
    this.cycle(100);
    if (this.states.at(-1)!.mode !== 'IS') this.states.push({ mode: 'NP' });
    this.test({ NID_TEST_MESSAGE: 70, M_COLDMOVEMENT: this.below(4) });
    this.test({ NID_TEST_MESSAGE: 2, T_TEST, M_POWERUPEVC: 1 });
  }

  private test(message: TestMessage): void {
    this.unit.receive({ port: TEST_MESSAGES[message.NID_TEST_MESSAGE].port, bytes: encodeTestMessage(message) });
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  /** A linear congruential generator, read from its high bits. */
  private below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }
}
