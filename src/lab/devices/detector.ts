import { SimulatedDetector, type DetectorSettings } from '../../devices/detector';
import { deviceFault } from '../../devices/faults';
import { toHex, type TestMessage } from '../../language';
import { checkKeys, checkNumber, checkOptionalNumber, demand } from '../checks';
import { vetted } from '../context';
import { COLD_MOVEMENT_STATES } from '../scenario';
import { Train } from '../tms/train';
import { CYCLE_MS, NEAR } from '../units';
import type { Host, SetDevice } from './attachment';
import { checkedDetector, describeSettings } from './settings';

export interface Duration {
  days?: number;
  hours?: number;
  seconds?: number;
}

/** The ms that pass cycle by cycle at the start of a stay, so that all that the power-off causes is over. */
const SETTLING_MS = 2000;
/** T_TEST has 32 bits of 10 ms. */
const LATEST_MS = 400 * 86_400_000;
const HAULING_SPEED = 5;

export const msOf = ({ days = 0, hours = 0, seconds = 0 }: Duration): number =>
  Math.round((((days * 24 + hours) * 3600 + seconds) * 1000) / CYCLE_MS) * CYCLE_MS;

/** The train while its unit is off, and the cold movement detector: one that feeds the CMS, or the unit under test. */
export class Detector {
  private readonly setDevice: SetDevice;
  /** Real time: the ms of stays that have passed for the simulated detector alone. */
  private ahead = 0;

  /** Without `setDevice`, the lab plays the detector. */
  constructor(
    private readonly host: Host,
    setDevice?: SetDevice,
  ) {
    const { lab, modules } = host;
    this.setDevice = setDevice ?? this.play();
    if (!setDevice) return;
    modules.deviceLine = ({ port, bytes }) => {
      if (port === 'CMD') lab.ler.log('CMS', { kind: 'adaptor', io: 'O', port, hex: toHex(bytes) });
    };
  }

  /** Changes the detector from now on. No time passes. */
  set(settings: Partial<DetectorSettings>): void {
    const { lab } = this.host;
    const checked = vetted(lab, 'detector.set', () => checkedDetector(settings));
    this.setDevice(checked);
    lab.ler.log('CMS', { kind: 'status', text: `The detector is set: ${describeSettings(checked)}.` });
  }

  /** Leaves the train standing with the power off. However long that is, it takes as long as 2 s of lab time do. */
  async park(duration: Duration): Promise<void> {
    const { lab } = this.host;
    const { clock, ler, adaptor, bench } = lab;
    const ms = this.whileCold('detector.park', () => {
      checkKeys('a duration', duration, ['days', 'hours', 'seconds']);
      for (const [name, value] of Object.entries(duration)) checkOptionalNumber(name, value, 0);
      demand(clock.time + this.ahead + msOf(duration) <= LATEST_MS, 'a run cannot last longer than 400 days.');
      return msOf(duration);
    });
    const cue = ler.declare('CMS', 'time', `Park the train (${describeSettings(duration)})`);
    // A detector that keeps its own time has to live through all of it.
    const skipped = adaptor.pacer && bench.device ? 0 : Math.max(0, ms - SETTLING_MS - CYCLE_MS);
    const last = skipped > 0 ? CYCLE_MS : 0;
    ler.begin(cue);
    await clock.runUntil(() => false, ms - skipped - last);
    if (skipped > 0) this.skip(skipped);
    await clock.runUntil(() => false, last);
    ler.finish(cue);
  }

  /** Moves the train from outside, against its brakes, while the power is off. Negative metres are towards cab B. */
  async haul(metres: number): Promise<void> {
    const { lab, modules } = this.host;
    this.whileCold('detector.haul', () => {
      checkNumber('the distance', metres);
      demand(Math.abs(metres) > NEAR, `the lab cannot move a train by ${NEAR} m or less.`);
    });
    const { holdProfile } = lab.settings;
    lab.settings = { ...lab.settings, holdProfile: true };
    try {
      const at = modules.tms.location + metres;
      await new Train(lab, modules.tms).stop({ at, speed: HAULING_SPEED, by: 'outside' });
    } finally {
      lab.settings = { ...lab.settings, holdProfile };
    }
  }

  private whileCold<T>(call: string, prepare: () => T): T {
    const { lsc, tms } = this.host.modules;
    return vetted(this.host.lab, call, () => {
      demand(!lsc.powered, 'the unit has power. Await lab.powerOff() first.');
      demand(
        tms.speed === 0 && tms.order.speed === 0 && !tms.profile,
        'the train is to move. Await train.stop() first.',
      );
      return prepare();
    });
  }

  private skip(ms: number): void {
    const { clock, ler, adaptor } = this.host.lab;
    const text = adaptor.pacer
      ? `${ms / 1000} s pass for the simulated detector alone, since the unit runs in real time.`
      : `The clock is put forward by ${ms / 1000} s.`;
    ler.log('CMS', { kind: 'status', text });
    if (adaptor.pacer) this.ahead += ms;
    else clock.time += ms;
  }

  private play(): SetDevice {
    const { lab, modules } = this.host;
    const device = new SimulatedDetector(({ M_COLDMOVEMENT }) => {
      lab.settings = { ...lab.settings, coldMovement: COLD_MOVEMENT_STATES[M_COLDMOVEMENT]! };
      modules.cms.report();
    }, deviceFault(lab.bench.fault));
    const aged = (message: TestMessage): TestMessage =>
      message.NID_TEST_MESSAGE === 60 ? { ...message, T_TEST: message.T_TEST + this.ahead / 10 } : message;
    lab.adaptor.taps.push((message) => device.receive(aged(message)));
    return (settings) => device.set(settings);
  }
}
