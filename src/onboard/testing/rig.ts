// The on-board on the lab's bench, with what it has said decoded.
import { simulatedLink, type OnboardConfig } from '../../../drivers/simulated';
import { Facility, type BaliseGroupOptions, type Scenario } from '../../lab';
import { BENCH, MemoryJournal } from '../../lab/testing/bench';
import {
  decodeJru,
  decodeRadio,
  decodeTestMessage,
  fromHex,
  LEVELS,
  MODES,
  packets,
  unwrapJru,
  type Level,
  type TrackPacket,
} from '../../language';

type Values = Record<string, unknown>;
export type Sent = Values & { NID_MESSAGE: number; time: number; peer: number; packets: Values[] };
export type Recorded = Values & {
  NID_MESSAGE: number;
  time: number;
  location: number;
  M_MODE: number;
  M_LEVEL: number;
};

/** The antenna is 5 m behind the front end, and the odometer's accuracy is 5 m + 5 %. */
export function rig(options: { fault?: string; scenario?: Scenario; fitted?: OnboardConfig['fitted'] } = {}) {
  const journal = new MemoryJournal();
  const link = simulatedLink({ ...BENCH.unit, fault: options.fault, fitted: options.fitted });
  const facility = new Facility({ link, bench: BENCH, scenario: options.scenario, seed: 1, journal });
  const { control, train, track, rbc, secondRbc, driver, tiu } = facility;
  const outputs = (port: string) => journal.of('adaptor').filter((entry) => entry.io === 'O' && entry.port === port);

  function records(number?: number): Recorded[] {
    const all = outputs('JRI').map(({ hex, time, location }) => {
      const decoded = decodeJru(unwrapJru(fromHex(hex))!, '3.1.0');
      if (!decoded.ok) throw new Error(decoded.error.message);
      return { ...decoded.value, time: time / 1000, location };
    });
    return all.filter(({ NID_MESSAGE }) => (number ?? NID_MESSAGE) === NID_MESSAGE);
  }

  function sent(number?: number): Sent[] {
    const all = journal.of('radio').flatMap(({ io, hex, version, time, peer }): Sent[] => {
      if (io === 'I' || !hex) return [];
      const decoded = decodeRadio(fromHex(hex), version);
      if (!decoded.ok) throw new Error(decoded.error.message);
      return [{ ...decoded.value, time: time / 1000, peer } as unknown as Sent];
    });
    return all.filter(({ NID_MESSAGE }) => (number ?? NID_MESSAGE) === NID_MESSAGE);
  }

  /** The commands on the train interface now. */
  function brakes(): { service: boolean; emergency: boolean } {
    const messages = outputs('TIU-2').map(({ hex }) => decodeTestMessage(fromHex(hex)));
    const last = messages.flatMap((each) => (each.ok && each.value.NID_TEST_MESSAGE === 22 ? [each.value] : [])).at(-1);
    return { service: last?.M_SERVICEBRAKE_CM === 1, emergency: last?.M_EMERGENCYBRAKE_CM === 1 };
  }

  /** Lays a group of two balises ahead, and drives past it. */
  async function pass(group: Partial<BaliseGroupOptions> = {}, speed = 20) {
    const laid = track.baliseGroup({ at: train.location + 20, ...group });
    await train.drive({ speed, past: laid, orUntilStopped: true });
    await control.wait(0.2);
    return laid;
  }

  /** The start of mission up to where Start is offered. */
  async function standBy(level: Level) {
    rbc.answer(true);
    secondRbc.answer(true);
    await control.powerOn();
    await tiu.set({ cab: 'A' });
    await driver.enter('Driver ID', '4711');
    await driver.enter('Level', { level, ...(level === 'LNTC' && { ntc: 20 }) });
    if (level === 'L2' || level === 'L3') {
      await driver.press('Enter RBC data');
      await driver.enter('RBC data', { id: rbc.id, phone: rbc.phone });
    }
    await driver.select('Train data');
    await driver.enter('Train data');
    await driver.validate();
    await driver.enter('Train running number', '1234');
    await control.wait(1);
  }

  /** Into UN, SN or SR. */
  async function start(level: Level) {
    await standBy(level);
    await driver.select('Start');
    if (rbc.session) await rbc.send({ NID_MESSAGE: 2, Q_SCALE: 1, D_SR: 32767 });
    await driver.acknowledge();
    await control.wait(1);
  }

  /** Into FS, by or after a group at 20 m, with an MA that counts from there. */
  async function fullSupervision(level: 'L1' | 'L2', more: TrackPacket[] = [], length = 2000) {
    await start(level);
    if (level === 'L1') return pass({ at: 20, packets: [...authority(length), ...more] });
    const group = await pass({ at: 20 });
    await rbc.send({ NID_MESSAGE: 3, packets: [...authority(length, 'radio'), ...more] });
    await control.wait(0.2);
    return group;
  }

  return {
    ...{ facility, journal, control, train, track, rbc, secondRbc, driver, tiu },
    ...{ records, sent, brakes, pass, standBy, start, fullSupervision },
    mode: () => MODES[records().at(-1)!.M_MODE],
    level: () => LEVELS[records().at(-1)!.M_LEVEL],
    primitives: () => journal.of('radio').flatMap(({ io, primitive, hex }) => (io === 'O' && !hex ? [primitive] : [])),
    /** What the unit has said that it does not implement. */
    gaps: () =>
      records(255).map(({ PROPRIETARY_DATA }) => Buffer.from(PROPRIETARY_DATA as Uint8Array).toString('latin1')),
  };
}

export type Rig = ReturnType<typeof rig>;

/** An MA with a release speed of 40 km/h, on level track for 100 km/h. */
export function authority(length: number, medium: 'balise' | 'radio' = 'balise'): TrackPacket[] {
  const options = { length, releaseSpeed: 40 };
  return [
    medium === 'radio' ? packets.radioAuthority(options) : packets.movementAuthority(options),
    packets.gradient({ length: length + 1000 }),
    packets.speedProfile({ speed: 100, length: length + 1000 }),
  ];
}
