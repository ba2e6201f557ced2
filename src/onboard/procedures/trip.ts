import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { Request } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';

/** The way out of a trip (5.11). */
export class Trip implements OnboardFunction {
  private request: Request | undefined;
  /** T_TRAIN of the RBC's recognition of the exit from Trip. */
  private recognition: number | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    tripExitRecognised: ({ content }: Information<'tripExitRecognised'>) => {
      this.recognition = content.T_TRAIN;
      this.unit.sessions.supervising?.replied('trip recognition');
    },
  };

  /** S140: in Post Trip, the driver may select Start or Shunting. */
  get mayGoOn(): boolean {
    const { radioLevel, sessions, supervision } = this.unit;
    return (
      !radioLevel ||
      (this.recognition !== undefined && sessions.supervising !== undefined && !supervision.emergencyStop)
    );
  }

  /** 4.8.4 [1]. Information from balises has no time stamp. */
  wasRecognisedBefore(stamp: number | undefined): boolean {
    return this.recognition !== undefined && (stamp === undefined || stamp > this.recognition);
  }

  /** A115, 5.11.4.1. */
  reportPostTrip(): void {
    const { mode, radioLevel, sessions } = this.unit;
    if (mode === 'PT' && radioLevel && this.recognition === undefined)
      sessions.supervising?.reportUntil('trip recognition');
  }

  /** 4.4.13.1.4. */
  cycle(): void {
    const { unit } = this;
    if (unit.mode !== 'TR') return;
    this.request ??= unit.modes.request('TR');
    if (unit.position.standstill) unit.dmi.ask(this.request);
    else unit.dmi.withdraw(this.request);
  }

  modeEntered(): void {
    const { dmi, sessions } = this.unit;
    if (this.request) dmi.withdraw(this.request);
    this.recognition = undefined;
    for (const session of sessions.all) session.replied('trip recognition');
    this.reportPostTrip();
  }
}
