import type { Mode } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { Unit } from '../kernel/unit';

/** NID_MN of the network that the unit tries at its very first power-up (3.5.6.3). */
const DEFAULT_NETWORK = 0x00101f;

/** Registration to the radio network (3.5.6), for a unit with two mobile terminals. */
export class Network implements OnboardFunction {
  id = DEFAULT_NETWORK;
  /** At least one terminal is. */
  registered = false;
  private orderedAt = 0;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    networkRegistration: ({ content }: Information<'networkRegistration'>) => {
      if (content.NID_MN === this.id && this.registered) return;
      // A terminal that is in use stays with its network (3.5.6.5, 3.5.6.6).
      this.register(content.NID_MN, this.registered && this.unit.sessions.all.length > 0);
    },
  };

  get failed(): boolean {
    return !this.registered && this.unit.since(this.orderedAt) >= this.unit.rules.registrationTime;
  }

  register(id: number, stillRegistered = false): void {
    this.id = id;
    this.registered = stillRegistered;
    this.orderedAt = this.unit.time;
    this.unit.emit({ port: 'RTM', primitive: 'SA-REGISTRATION.Request', peer: id });
  }

  confirm(): void {
    this.registered = true;
  }

  modeEntered(from: Mode): void {
    if (from === 'NP' && this.unit.working) this.register(this.id);
  }
}
