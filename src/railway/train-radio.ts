import type { UnitLink } from '../lab';
import { toHex, type PrimitiveFromUnit, type PrimitiveToUnit, type RadioSignal } from '../language';
import type { TrainSignal } from '../language/traffic';
import { note, type World } from './world';

const [ESTABLISHED, TERMINATION] = [159, 156];

/** One train's way to the RBCs, with what the lab does to it: holes, delay, and messages that are suppressed. */
export class TrainRadio {
  /** The unit's link for the lab's modules: all but its radio, which ends here. */
  readonly link: UnitLink;
  /** By the unit's own word. */
  hasSession = false;
  /** TSTENV-OBU-4. With no list, every message. */
  suppression: { until: number; messages?: readonly number[] } = { until: 0 };
  /** TSTENV-TTD-1. It applies to all that the train sends, so that nothing is overtaken. */
  delayMs = 0;
  private readonly queue: { due: number; signal: TrainSignal<PrimitiveFromUnit> }[] = [];
  /** The RBCs to which a connection is up or asked for. */
  private readonly peers = new Set<number>();
  private inHole = false;

  constructor(
    private readonly world: World,
    private readonly train: number,
    private readonly unit: UnitLink,
  ) {
    this.link = {
      open: (receive, say) =>
        unit.open((signal) => (signal.port === 'RTM' ? this.fromUnit(signal) : receive(signal)), say),
      send: (signal) => unit.send(signal),
      advance: (time) => unit.advance(time),
      alive: () => unit.alive(),
      close: () => unit.close(),
    };
  }

  /** A radio hole cuts every connection. A request for a new one waits until the train is out of it. */
  cycle(inHole: boolean): void {
    const { queue, world, train } = this;
    if (inHole && !this.inHole) {
      queue.length = 0;
      for (const rbc of this.peers) {
        world.send({ type: 'radio', train, rbc, primitive: 'SA-DISCONNECT.Request' });
        this.unit.send({ port: 'RTM', primitive: 'SA-DISCONNECT.Indication', peer: rbc });
      }
      this.peers.clear();
    }
    this.inHole = inHole;
    while (!inHole && queue[0] && queue[0].due <= world.clock.time) this.pass(queue.shift()!.signal);
  }

  fromTrackside({ rbc, primitive, bytes }: TrainSignal<PrimitiveToUnit>): boolean {
    if (!this.peers.has(rbc)) return false;
    if (primitive === 'SA-DISCONNECT.Indication') this.peers.delete(rbc);
    this.unit.send({ port: 'RTM', primitive, peer: rbc, ...(bytes && { bytes }) });
    return true;
  }

  private fromUnit({ primitive, peer: rbc, bytes }: RadioSignal<PrimitiveFromUnit>): void {
    if (primitive === 'SA-REGISTRATION.Request')
      return this.unit.send({ port: 'RTM', primitive: 'SA-REGISTRATION.Indication', peer: rbc });
    if (bytes?.[0] === ESTABLISHED || bytes?.[0] === TERMINATION) this.hasSession = bytes[0] === ESTABLISHED;
    const due = this.world.clock.time + this.delayMs;
    this.queue.push({ due, signal: { train: this.train, rbc, primitive, ...(bytes && { bytes }) } });
  }

  private pass(signal: TrainSignal<PrimitiveFromUnit>): void {
    const { rbc, primitive, bytes, train } = signal;
    const { until, messages } = this.suppression;
    if (primitive === 'SA-CONNECT.Request') this.peers.add(rbc);
    else if (!this.peers.has(rbc)) return;
    else if (primitive === 'SA-DISCONNECT.Request') this.peers.delete(rbc);
    if (bytes && this.world.clock.time < until && (messages?.includes(bytes[0]!) ?? true))
      return note(this.world, 'RMS', { type: 'radio', io: 'I', train, rbc, primitive, hex: toHex(bytes), lost: true });
    this.world.send({ type: 'radio', ...signal });
  }
}
