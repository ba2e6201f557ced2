import { lineFrame, LineReader } from '../../airgap';
import { decodeFffis, encodeFffis, type FffisPacketOf, type KernelPacket } from '../../language';
import type { Adaptor } from '../adaptor/adaptor';
import type { Unit } from '../kernel/unit';
import type { Direction, Reference } from '../position/location';

/** In ms. A request for the configuration is repeated until it is answered. */
const CYCLE = 100;
const REQUEST_AGAIN = 1000;
const START_UP = 5000;
/** 3 m/s², in steps of 0.05. */
const MOST_ACCELERATION = 60;
const FAILURE_MODE = 3;
const [CAB_A, CAB_B, UNKNOWN_DIRECTION] = [1, 2, 3];
const [UNKNOWN_DOUBT, LARGEST_ACCELERATION] = [0, 1001];
const SAMPLES_KEPT = 600;

/** What the kernel knows of the odometer since power-up. Times in ms. */
interface Contact {
  /** When the odometry counts as lost, unless a measurement comes first. */
  deadline: number;
  askedAt: number;
  configured: boolean;
  last?: { counter: number; stamp: number };
  /** The LRBG that the odometer knows of. */
  told: Reference | undefined;
}

/** The kernel's side of the Odometer FFFIS (1.5). It is at work once anything has come on its line. */
export class ExternalOdometer {
  private readonly reader = new LineReader();
  private contact: Contact | undefined;
  private distance = 0;
  private heading: Direction = 1;
  private readonly samples: { time: number; reading: number }[] = [];

  constructor(
    private readonly unit: Unit,
    private readonly adaptor: Adaptor,
  ) {}

  /** A frame that is damaged, or cannot be read, counts as not having come. */
  receive(chunk: Uint8Array): void {
    for (const frame of this.reader.push(chunk)) {
      const decoded = frame.to === 'fffis' ? decodeFffis(frame.bytes) : undefined;
      if (!decoded?.ok || !this.contact) continue;
      const { T_PRODUCED, packet } = decoded.value;
      if (packet.M_PACKETUSER === 0x82) this.contact.configured = packet.Q_CMD_OK === 0;
      else if (packet.M_PACKETUSER === 0x81) this.take(this.contact, packet, T_PRODUCED * 10);
    }
  }

  cycle(): void {
    const { time, simulation, position } = this.unit;
    if (!simulation.powered) return void (this.contact = undefined);
    const { lrbg } = position;
    const contact = (this.contact ??= { deadline: time + START_UP, askedAt: -Infinity, configured: false, told: lrbg });
    // 1.5.3: a train whose movement is not known cannot be supervised.
    if (time > contact.deadline) simulation.failed = true;
    if (!contact.configured && time - contact.askedAt >= REQUEST_AGAIN) {
      contact.askedAt = time;
      this.send({ M_PACKETUSER: 0x01, T_ODO_CYC: CYCLE, A_MAX: MOST_ACCELERATION, A_DMAX: MOST_ACCELERATION });
    }
    if (!lrbg || lrbg === contact.told) return;
    contact.told = lrbg;
    const T_TRAIN = Math.round(this.timeAt(lrbg.reading) / 10);
    this.send({ M_PACKETUSER: 0x02, T_TRAIN, NID_LPB: lrbg.id, Q_REFERENCE: 1, SPARE: 0, linked: [] });
  }

  private take(contact: Contact, packet: FffisPacketOf<0x81>, stamp: number): void {
    const { position, rules } = this.unit;
    const { Q_CONTROL, Q_DIRECTION, D_TRAIN, V_TRAIN, A_TRAIN, DL_DOUBTOVER, DL_DOUBTUNDER } = packet;
    const isVoid =
      (Q_CONTROL & 7) >= FAILURE_MODE ||
      ((Q_CONTROL >> 3) & 7) >= FAILURE_MODE ||
      Q_DIRECTION === UNKNOWN_DIRECTION ||
      DL_DOUBTOVER === UNKNOWN_DOUBT ||
      DL_DOUBTUNDER === UNKNOWN_DOUBT;
    if (isVoid || stamp <= (contact.last?.stamp ?? -1)) return;

    if (Q_DIRECTION === CAB_A || Q_DIRECTION === CAB_B) this.heading = Q_DIRECTION === CAB_A ? 1 : -1;
    if (contact.last) this.distance += (this.heading * rules.counterStep(contact.last.counter, D_TRAIN)) / 100;
    contact.last = { counter: D_TRAIN, stamp };
    contact.deadline = stamp + rules.odometerSilence;
    const size = A_TRAIN & 1023;
    this.adaptor.takeDistance(stamp, this.distance);
    position.speed = V_TRAIN;
    position.heading = this.heading;
    position.acceleration = size > LARGEST_ACCELERATION ? 0 : (A_TRAIN > size ? -size : size) * 0.003;
    if (position.lrbg?.id === ((packet.NID_C << 14) | packet.NID_BG) && rules.usesOdometerInterval)
      position.lrbg.measuredDoubt = Math.max(DL_DOUBTOVER, DL_DOUBTUNDER) / 10;
    if (this.samples.push({ time: stamp, reading: position.reading }) > SAMPLES_KEPT) this.samples.shift();
  }

  /** When the reading was last so. */
  private timeAt(reading: number): number {
    const { samples } = this;
    for (let index = samples.length - 1; index > 0; index--) {
      const [before, after] = [samples[index - 1]!, samples[index]!];
      const share = (reading - before.reading) / (after.reading - before.reading);
      if (share >= 0 && share <= 1) return before.time + share * (after.time - before.time);
    }
    return samples.at(-1)?.time ?? this.unit.time;
  }

  private send(packet: KernelPacket): void {
    const bytes = lineFrame('fffis', encodeFffis({ T_PRODUCED: Math.round(this.unit.time / 10), packet }));
    this.unit.emit({ port: 'FFFIS', bytes });
  }
}
