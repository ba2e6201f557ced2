import { IDLE_LINE, withBitError } from '../../airgap';
import { deviceFault } from '../../devices/faults';
import { COUNTER_BIT, SimulatedOdometer, type OdometerSettings } from '../../devices/odometer/odometer';
import { checkKeys, checkOptionalNumber, demand } from '../checks';
import { vetted } from '../context';
import type { Host } from './attachment';
import { LineLog } from './line';
import { checkedOdometer, describeSettings } from './settings';

/** What happens to the odometer's next frames on their way to the unit. */
export interface Disturbance {
  /** So many get a wrong bit, which in a measurement is the highest of the counter. */
  corrupt?: number;
  /** So many after those are lost. */
  drop?: number;
}

/** The lab as the odometer of an on-board's kernel. The unit then gets no ODO-1. */
export class Odometer {
  private readonly device: SimulatedOdometer;
  private readonly sent: LineLog;
  private disturbance = { corrupt: 0, drop: 0 };

  constructor(private readonly host: Host) {
    const { lab, modules, seed } = host;
    const heard = new LineLog(lab, 'O');
    this.sent = new LineLog(lab, 'I');
    this.device = new SimulatedOdometer((frame) => this.transmit(frame), seed, deviceFault(lab.bench.fault));
    lab.adaptor.divertsOdometry = true;
    lab.adaptor.taps.push((message) => {
      if (message.NID_TEST_MESSAGE === 1) lab.adaptor.send({ port: 'FFFIS', bytes: IDLE_LINE });
      this.device.receive(message);
    });
    modules.deviceLine = ({ bytes }) => heard.take(bytes).forEach((message) => this.device.hear(message));
  }

  /** Sets the odometer up, before the first awaited action. */
  fit(settings: Partial<OdometerSettings>): void {
    const { lab } = this.host;
    vetted(lab, 'odometer.fit', () => {
      demand(!lab.clock.started, 'the simulation has started. Use odometer.set.');
      this.device.set(checkedOdometer(settings));
    });
  }

  async set(settings: Partial<OdometerSettings>): Promise<void> {
    const checked = vetted(this.host.lab, 'odometer.set', () => checkedOdometer(settings));
    await this.perform(`Set the odometer: ${describeSettings(checked)}`, () => this.device.set(checked));
  }

  /** Returns in the cycle before the first frame that it affects. */
  async disturb(disturbance: Disturbance): Promise<void> {
    const { corrupt = 0, drop = 0 } = disturbance;
    vetted(this.host.lab, 'odometer.disturb', () => {
      checkKeys('a disturbance', disturbance, ['corrupt', 'drop']);
      for (const name of ['corrupt', 'drop'] as const) checkOptionalNumber(name, disturbance[name], 0);
    });
    const description = `Corrupt ${corrupt} and drop ${drop} of the odometer's frames`;
    await this.perform(description, () => void (this.disturbance = { corrupt, drop }));
  }

  private perform(description: string, apply: () => void): Promise<void> {
    return this.host.modules.agenda.perform({ module: 'SSS', kind: 'motion', description, apply });
  }

  private transmit(frame: Uint8Array): void {
    const { lab } = this.host;
    const corrupt = this.disturbance.corrupt-- > 0;
    if (!corrupt && this.disturbance.drop-- > 0)
      return lab.ler.log('SSS', { kind: 'status', text: "One of the odometer's frames is dropped." });
    const bytes = corrupt ? withBitError(frame, COUNTER_BIT) : frame;
    this.sent.take(bytes);
    lab.adaptor.send({ port: 'FFFIS', bytes });
  }
}
