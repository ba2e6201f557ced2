import type { OnboardFunction } from '../kernel/function';
import type { Request } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';

/** What follows when the driver selects Start (5.4.3.2 S20 to S24, 5.11.2.2 S140 to S160, 4.4.11.1.6). */
export class Start implements OnboardFunction {
  private proposal: Request | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    srAuthorisation: () => void (this.unit.mode !== 'SR' && this.propose('SR')),
    movementAuthority: () => this.withdraw(),
  };

  /** For the RBC's answer, in Stand By or Post Trip. */
  get waiting(): boolean {
    return this.unit.maRequests.startPending && this.unit.mode !== 'SR';
  }

  select(): void {
    const { unit } = this;
    if (unit.radioLevel && unit.sessions.supervising) {
      unit.maRequests.start();
      if (unit.mode === 'SR') unit.dialogue.show();
    } else {
      this.propose(unit.level === 'L0' ? 'UN' : unit.level === 'LNTC' ? 'SN' : 'SR');
    }
  }

  withdraw(): void {
    if (this.proposal) this.unit.dmi.withdraw(this.proposal);
    this.proposal = undefined;
  }

  modeEntered(): void {
    this.withdraw();
  }

  levelEntered(): void {
    this.withdraw();
  }

  private propose(mode: 'SR' | 'UN' | 'SN'): void {
    const { unit } = this;
    if (this.proposal) return;
    this.proposal = unit.modes.request(mode);
    unit.dmi.ask(this.proposal);
    unit.dialogue.show();
  }
}
