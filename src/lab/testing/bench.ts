import {
  decodeRadio,
  decodeTestMessage,
  encodeRadio,
  encodeTestMessage,
  TEST_MESSAGES,
  wrapJru,
  type DmiDisplay,
  type PrimitiveFromUnit,
  type SignalFromUnit,
  type TestMessage,
  type TestMessageOf,
  type TrainMessageInput,
} from '../../language';
import type { BenchFacts, ObservedInterface } from '../../record/bench';
import type { LogEntry } from '../../record/log';
import type { Stimulus } from '../../record/record';
import { Facility, type Journal, type LinkSignal, type Scenario, type UnitLink } from '../index';

export const BENCH: BenchFacts = {
  name: 'test bench',
  observes: ['JRU', 'DMI', 'TIU', 'RTM'],
  odometryError: 0,
  unit: {
    name: 'scripted unit',
    softwareVersion: '1',
    simulated: true,
    systemVersion: '2.1',
    recorderVersion: '3.1.0',
    engineId: 7,
    antennaOffset: 5,
    odometerAccuracy: { fixed: 5, proportional: 0.05 },
  },
};

export const RBC_ID = 5768683;

/** A unit that acknowledges SIM messages and records now and then. All else it does only when a test says so. */
export class ScriptedUnit implements UnitLink {
  readonly inputs: { time: number; signal: LinkSignal }[] = [];
  up: ObservedInterface[] = ['JRU', 'DMI', 'TIU', 'RTM'];
  acknowledges = true;
  records = true;
  closed = false;
  time = 0;
  onInput: (signal: LinkSignal) => void = () => {};
  emit: (signal: SignalFromUnit) => void = () => {};
  private batch: LinkSignal[] = [];

  open(receive: (signal: SignalFromUnit) => void) {
    this.emit = receive;
  }

  send(signal: LinkSignal) {
    this.batch.push(signal);
  }

  advance(time: number): void | Promise<void> {
    this.time = time;
    for (const signal of this.batch.splice(0)) {
      this.inputs.push({ time, signal });
      if (signal.port === 'SIM' && signal.bytes[0]! <= 3 && this.acknowledges) {
        this.output({ NID_TEST_MESSAGE: 4, T_TEST: time / 10, NID_TEST_MESSAGE_ACK: signal.bytes[0]! });
      }
      this.onInput(signal);
    }
    if (this.records && time % 5000 === 0) this.emit({ port: 'JRI', bytes: wrapJru(new Uint8Array(39)) });
  }

  alive() {
    return this.up;
  }

  close() {
    this.closed = true;
  }

  output(message: TestMessage) {
    this.emit({ port: TEST_MESSAGES[message.NID_TEST_MESSAGE].port, bytes: encodeTestMessage(message) });
  }

  brake(which: 'service' | 'emergency' | 'none') {
    const code = (name: string) => (which === name ? 1 : 2);
    this.output({ NID_TEST_MESSAGE: 22, M_SERVICEBRAKE_CM: code('service'), M_EMERGENCYBRAKE_CM: code('emergency') });
  }

  cutTraction(cut: boolean) {
    const others = { M_PANTOGRAPH_CM: 2, M_AIRTIGHTNESS_CM: 2, M_MAINPOWERSWITCH_CM: 2 };
    this.output({ NID_TEST_MESSAGE: 40, ...others, M_TRACTIONCUTOFF_CM: cut ? 1 : 2 });
  }

  show(changes: Partial<DmiDisplay>) {
    this.emit({ port: 'DMI', changes });
  }

  request(primitive: PrimitiveFromUnit, peer = RBC_ID) {
    this.emit({ port: 'RTM', primitive, peer });
  }

  radio(message: TrainMessageInput, peer = RBC_ID) {
    this.emit({ port: 'RTM', primitive: 'SA-DATA.Request', peer, bytes: encodeRadio(message, '2.1') });
  }

  /** The test messages of one number that it has been sent, each with its lab time. */
  got<N extends TestMessage['NID_TEST_MESSAGE']>(number: N) {
    return this.inputs.flatMap(({ time, signal }) => {
      if (signal.port === 'BTM' || signal.port === 'RTM' || signal.port === 'LTM' || signal.port === 'STM') return [];
      if (signal.port === 'DMI' || signal.bytes[0] !== number) return [];
      const decoded = decodeTestMessage(signal.bytes);
      if (!decoded.ok) throw new Error(decoded.error.message);
      return [{ time, ...(decoded.value as TestMessageOf<N>) }];
    });
  }

  radioInputs() {
    return this.inputs.flatMap(({ time, signal }) => {
      if (signal.port !== 'RTM') return [];
      const decoded = signal.bytes && decodeRadio(signal.bytes, '2.1');
      return [{ time, primitive: signal.primitive, peer: signal.peer, ...(decoded?.ok && decoded.value) }];
    });
  }
}

export class MemoryJournal implements Journal {
  step = 0;
  readonly entries: LogEntry[] = [];
  readonly stimuli: Stimulus[] = [];

  log(entry: LogEntry) {
    if (entry.time < (this.entries.at(-1)?.time ?? 0))
      throw new Error(`The log goes back in time at ${entry.time} ms.`);
    this.entries.push(entry);
  }

  stimulus(stimulus: Omit<Stimulus, 'id' | 'step'>) {
    this.stimuli.push({ id: this.stimuli.length, step: this.step, ...stimulus });
    return this.stimuli.at(-1)!;
  }

  of<K extends LogEntry['kind']>(kind: K) {
    return this.entries.filter((entry): entry is Extract<LogEntry, { kind: K }> => entry.kind === kind);
  }
}

export function setUp(scenario?: Scenario, seed = 1, unit = new ScriptedUnit()) {
  const journal = new MemoryJournal();
  const facility = new Facility({ link: unit, bench: BENCH, scenario, seed, journal });
  const { control, train, track, rbc, secondRbc, driver, tiu } = facility;
  return { facility, journal, unit, control, train, track, rbc, secondRbc, driver, tiu };
}
