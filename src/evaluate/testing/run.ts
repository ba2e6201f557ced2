import { evaluate, type Check, type RunResult } from '..';
import {
  encodeJru,
  encodeRadio,
  encodeTestMessage,
  toHex,
  toJruTime,
  wrapJru,
  type DmiDisplay,
  type JruBody,
  type JruHeader,
  type PrimitiveFromUnit,
  type PrimitiveToUnit,
  type Telegram,
  type TrainMessageInput,
} from '../../language';
import { RecordWriter } from '../../record';
import type {
  BenchFacts,
  Expectation,
  LogEvent,
  Observable,
  ObservedInterface,
  RunRecord,
  StimulusKind,
} from '../../record';
import { RUN_INFO } from '../../record/testing/run-info';

const EPOCH = Date.UTC(2024, 11, 31, 23, 59, 50);
const POSITION = { Q_SCALE: 1, NID_LRBG: 5, D_LRBG: 100, Q_DIRLRBG: 1, Q_DLRBG: 1, L_DOUBTOVER: 12, L_DOUBTUNDER: 12 };

export const between = (from: number, to: number): Expectation['window'] => ({
  from: { time: from },
  to: { time: to },
});

export function telegram(NID_BG: number, packets: Telegram['packets'] = []): JruBody {
  const header = { Q_UPDOWN: 1, M_VERSION: 33, Q_MEDIA: 0, N_PIG: 0, N_TOTAL: 0, M_DUP: 0, M_MCOUNT: 255, Q_LINK: 1 };
  return { NID_MESSAGE: 6, telegram: { ...header, NID_C: 352, NID_BG, packets } };
}

export function positionReport(changes: object = {}): TrainMessageInput {
  const packet = {
    NID_PACKET: 0,
    ...POSITION,
    Q_LENGTH: 0,
    V_TRAIN: 0,
    Q_DIRTRAIN: 1,
    M_MODE: 0,
    M_LEVEL: 3,
    ...changes,
  };
  return { NID_MESSAGE: 136, T_TRAIN: 1, NID_ENGINE: 1, packets: [packet] } as TrainMessageInput;
}

/** A scripted run: a powered unit in L1 FS that writes its general messages, on a train that runs at 36 km/h. */
export class Run {
  readonly writer: RecordWriter;
  now = 0;
  header: Partial<JruHeader> = {};
  alive: readonly ObservedInterface[] | undefined = ['JRU', 'DMI', 'TIU', 'RTM'];
  generalMessages = true;

  constructor(bench: Partial<BenchFacts> = {}) {
    this.writer = new RecordWriter({ ...RUN_INFO, bench: { ...RUN_INFO.bench, ...bench } });
    this.writer.step({ title: 'start', setup: true });
    this.power(true);
    this.everySecond();
  }

  get record(): RunRecord {
    return this.writer.record;
  }

  /** Gives the entry's index. */
  log(event: LogEvent): number {
    this.writer.log({ time: this.now, location: this.now / 100, module: 'LSC', ...event });
    return this.record.log.length - 1;
  }

  at(time: number): this {
    for (let second = Math.floor(this.now / 1000) + 1; second * 1000 <= time; second++) {
      this.now = second * 1000;
      this.everySecond();
    }
    this.now = time;
    return this;
  }

  /** Declared in the setup step. */
  stimulus(kind: StimulusKind, apply?: () => void): number {
    const { id } = this.writer.stimulus({ step: 0, kind, description: `a ${kind} input` });
    this.log({ kind: 'stimulus', stimulus: id, edge: 'begun' });
    apply?.();
    this.log({ kind: 'stimulus', stimulus: id, edge: 'applied' });
    return id;
  }

  power(on: boolean): void {
    this.stimulus('power', () => this.log({ kind: 'power', on }));
    this.generalMessages = on;
  }

  /** A record whose event lies `age` ms back. */
  jru(body: JruBody, header: Partial<JruHeader> = {}, age = 0): number {
    const train = { V_TRAIN: 36, DRIVER_ID: '1', NID_ENGINE: 1, M_VERSION: 33, M_LEVEL: 2, M_MODE: 0 };
    const message = { ...toJruTime(EPOCH + this.now - age), ...POSITION, ...train, ...this.header, ...header, ...body };
    return this.jruBytes(encodeJru(message, '3.1.0'));
  }

  jruBytes(bytes: Uint8Array): number {
    return this.log({ kind: 'adaptor', io: 'O', port: 'JRI', hex: toHex(wrapJru(bytes)) });
  }

  mode(M_MODE: number, age = 0): number {
    this.header = { ...this.header, M_MODE };
    return this.jru({ NID_MESSAGE: 1 }, {}, age);
  }

  /** 1 is applied, 2 released (Subset-094 8.3.3.14). */
  brake(M_EMERGENCYBRAKE_CM: number): number {
    const hex = toHex(encodeTestMessage({ NID_TEST_MESSAGE: 22, M_SERVICEBRAKE_CM: 2, M_EMERGENCYBRAKE_CM }));
    return this.log({ kind: 'adaptor', io: 'O', port: 'TIU-2', hex });
  }

  display(changes: Partial<DmiDisplay>): number {
    return this.log({ kind: 'display', changes });
  }

  radio(primitive: PrimitiveFromUnit | PrimitiveToUnit, hex?: string): number {
    const io = primitive.endsWith('Request') ? 'O' : 'I';
    return this.log({ kind: 'radio', io, primitive, peer: 7, hex, version: '2.1' });
  }

  send(message: TrainMessageInput): number {
    return this.radio('SA-DATA.Request', toHex(encodeRadio(message, '2.1')));
  }

  step(): number {
    const number = this.record.steps.length;
    return this.writer.step({ number, title: `step ${number}` }).id;
  }

  /** In a new step, unless one is given. */
  expect(observable: Observable, window: Expectation['window'], more: Partial<Omit<Expectation, 'id'>> = {}): number {
    return this.writer.expectation({ step: more.step ?? this.step(), observable, window, ...more }).id;
  }

  /** Runs on for some time, and judges. */
  finish(after = 12_000): RunResult {
    this.at(this.now + after);
    return evaluate(this.writer.finish());
  }

  checks(after?: number): Check[] {
    return this.finish(after)
      .steps.flatMap(({ checks }) => checks)
      .sort((a, b) => a.expectation - b.expectation);
  }

  verdicts(after?: number): string[] {
    return this.checks(after).map(({ verdict }) => verdict);
  }

  private everySecond(): void {
    this.log({ kind: 'motion', speed: 36, acceleration: 0, pipePressure: 5 });
    if (this.alive) this.log({ kind: 'alive', interfaces: this.alive });
    if (this.generalMessages && this.now % 5000 === 0) this.jru({ NID_MESSAGE: 1 });
  }
}
