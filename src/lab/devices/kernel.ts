import { lineFrame, withBitError } from '../../airgap';
import type { SensorErrors } from '../../devices/odometer/sensors';
import { decodeFffis, encodeFffis, fffisTitle, isRaw, type KernelPacket, type Raw } from '../../language';
import { DEFAULT_COUNTRY } from '../bts/track';
import { checkKeys, checkNumber } from '../checks';
import { vetted } from '../context';
import type { Host, SetDevice } from './attachment';
import { LineLog } from './line';
import { checkedOdometer, describeSettings } from './settings';

/** The kernel's clock is an hour ahead of lab time, so that an odometer that does not follow it is found out. */
const CLOCK_AHEAD_MS = 3_600_000;
const ACCELERATION_STEP = 0.05;
/** The first bit of T_PRODUCED in a frame. */
const STAMP_BIT = 16;

export interface OdometerConfiguration {
  /** T_ODO_CYC, in seconds. Default 0.1. */
  cycle?: number;
  /** A_MAX and A_DMAX, in m/s². Default 3. */
  acceleration?: number;
  deceleration?: number;
}

export interface PassedGroup {
  /** NID_BG. NID_C is 352. */
  id: number;
  /** The packet goes out in the cycle in which the front end reaches this location. Default: in the next. */
  at?: number;
  /** Whether the confidence interval is to be reset. Default true. */
  reference?: boolean;
  /** Groups ahead, with their distances from this one in metres, and how well those are known, per thousand. */
  linked?: readonly { id: number; distance: number; accuracy: number }[];
}

/** The lab as the kernel of an odometer under test. Each call that sends gives the T_TRAIN to be acknowledged. */
export class Kernel {
  private readonly sent: LineLog;
  /** The cycle that was asked for last, the one in force, and when the last measurement was taken. In ms. */
  private cycle: { asked?: number; period?: number; last?: number } = {};

  constructor(
    private readonly host: Host,
    private readonly setDevice: SetDevice,
  ) {
    const { lab, modules } = host;
    const heard = new LineLog(lab, 'O');
    this.sent = new LineLog(lab, 'I');
    modules.deviceLine = ({ bytes }) => heard.take(bytes).forEach((message) => this.follow(message));
    lab.adaptor.taps.push(({ NID_TEST_MESSAGE }) => {
      if (NID_TEST_MESSAGE === 2) this.cycle = {};
      // The measurements are judged against the motion of every cycle.
      if (NID_TEST_MESSAGE === 60) modules.tms.report(true);
    });
  }

  /** Packet 01h. */
  configure(options: OdometerConfiguration = {}): Promise<number> {
    const { cycle = 0.1, acceleration = 3, deceleration = 3 } = options;
    vetted(this.host.lab, 'kernel.configure', () =>
      checkKeys('it', options, ['cycle', 'acceleration', 'deceleration']),
    );
    return this.send({
      M_PACKETUSER: 0x01,
      T_ODO_CYC: Math.round(cycle * 1000),
      A_MAX: Math.round(acceleration / ACCELERATION_STEP),
      A_DMAX: Math.round(deceleration / ACCELERATION_STEP),
    });
  }

  /** Packet 02h, with the time at which the train was at the group. */
  async pass(group: PassedGroup): Promise<number> {
    const { lab, modules } = this.host;
    const { id, at, reference = true, linked = [] } = group;
    const packetAt = (T_TRAIN: number): KernelPacket => ({
      M_PACKETUSER: 0x02,
      T_TRAIN,
      NID_LPB: (DEFAULT_COUNTRY << 14) | id,
      Q_REFERENCE: Number(reference),
      SPARE: 0,
      linked: linked.map((next) => ({
        NID_C: DEFAULT_COUNTRY,
        NID_BG: next.id,
        D_BALISE: Math.round(next.distance * 10),
        Q_DACC: Math.min(Math.max(Math.ceil(next.accuracy * 10 - 1e-9) - 1, 0), 15),
      })),
    });
    vetted(lab, 'kernel.pass', () => {
      checkKeys('a group', group, ['id', 'at', 'reference', 'linked']);
      checkNumber('id', id, 0, 16383);
      if (at !== undefined) checkNumber('at', at);
      encodeFffis({ T_PRODUCED: 0, packet: packetAt(0) });
    });
    let stamp = 0;
    const apply = (): void => {
      const passed = at !== undefined && modules.tms.speed !== 0 && modules.tms.isAt(at);
      stamp = this.stampOf(passed ? modules.tms.timeAt(at) : lab.clock.time);
      this.transmit(packetAt(stamp));
    };
    const description = `Tell the odometer of balise group ${id}`;
    await modules.agenda.perform({ module: 'SSS', kind: 'balise', description, trigger: { at }, apply });
    return stamp;
  }

  /** Packet 03h. */
  discard(...ids: number[]): Promise<number> {
    return this.send({ M_PACKETUSER: 0x03, groups: ids.map((NID_BG) => ({ NID_C: DEFAULT_COUNTRY, NID_BG })) });
  }

  /** Any packet. With `corrupt`, its frame has a wrong bit. */
  async send(packet: KernelPacket | Raw, options: { corrupt?: boolean } = {}): Promise<number> {
    const { lab } = this.host;
    vetted(lab, 'kernel.send', () => {
      checkKeys('the options', options, ['corrupt']);
      encodeFffis({ T_PRODUCED: 0, packet });
    });
    const what = isRaw(packet) ? 'raw bits' : `packet ${fffisTitle(packet.M_PACKETUSER)}`;
    await this.perform(`Send ${what}${options.corrupt ? ' in a corrupt frame' : ''}`, () =>
      this.transmit(packet, options.corrupt),
    );
    return this.stampOf(lab.clock.time);
  }

  /** Changes the errors of the odometer's sensors. */
  async setSensors(errors: Partial<SensorErrors>): Promise<void> {
    const checked = vetted(this.host.lab, 'kernel.setSensors', () => checkedOdometer(errors));
    await this.perform(`Set the sensors: ${describeSettings(checked)}`, () => this.setDevice(checked));
  }

  private perform(description: string, apply: () => void): Promise<void> {
    return this.host.modules.agenda.perform({ module: 'SSS', kind: 'radio', description, apply });
  }

  private stampOf(time: number): number {
    return Math.round((time + CLOCK_AHEAD_MS) / 10);
  }

  private transmit(packet: KernelPacket | Raw, corrupt = false): void {
    const { clock, adaptor } = this.host.lab;
    const frame = lineFrame('fffis', encodeFffis({ T_PRODUCED: this.stampOf(clock.time), packet }));
    const bytes = corrupt ? withBitError(frame, STAMP_BIT) : frame;
    if (!corrupt && !isRaw(packet) && packet.M_PACKETUSER === 0x01) this.cycle.asked = packet.T_ODO_CYC;
    this.sent.take(bytes);
    adaptor.send({ port: 'FFFIS', bytes });
  }

  /** Notes each cycle that has brought no measurement (chapter 4). The verdict on it is the AET's. */
  private follow(bytes: Uint8Array): void {
    const decoded = decodeFffis(bytes);
    if (!decoded.ok) return;
    const { T_PRODUCED, packet } = decoded.value;
    const { asked, period, last } = this.cycle;
    if (packet.M_PACKETUSER === 0x82 && packet.Q_CMD_OK === 0 && asked !== period)
      this.cycle = { asked, period: asked };
    if (packet.M_PACKETUSER !== 0x81) return;
    this.cycle.last = T_PRODUCED * 10;
    const missed = period && last !== undefined ? Math.round((this.cycle.last - last) / period) - 1 : 0;
    if (missed > 0) this.host.lab.ler.log('SSS', { kind: 'status', text: `Cycles with no measurement: ${missed}.` });
  }
}
