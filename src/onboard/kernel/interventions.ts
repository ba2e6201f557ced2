import type { OnboardFunction } from './function';
import type { Request } from './kernel';
import type { StatusText } from './status-texts';
import type { Unit } from './unit';

/** A service brake that stands until the train does (3.14.1.6 to 3.14.1.7.3). */
export interface Intervention {
  readonly text?: StatusText;
  /** Its release waits for the driver's acknowledgement too. */
  readonly acknowledged?: boolean;
  /** Called at the release. */
  afterwards?(): void;
}

export class Interventions implements OnboardFunction {
  private readonly running = new Map<string, Intervention & { request: Request }>();

  constructor(private readonly unit: Unit) {}

  start(reason: string, intervention: Intervention): void {
    if (this.running.has(reason)) return;
    const request: Request = { what: 'brake', acknowledged: () => this.finish(reason) };
    this.running.set(reason, { ...intervention, request });
    this.unit.brakes.demand(reason, { service: true });
  }

  /** Releases the brake early. */
  cancel(reason: string): void {
    const intervention = this.running.get(reason);
    if (!intervention) return;
    this.running.delete(reason);
    this.unit.brakes.release(reason);
    this.unit.dmi.withdraw(intervention.request);
  }

  cycle(): void {
    if (this.running.size === 0) return;
    const { dmi, position } = this.unit;
    for (const [reason, { text, acknowledged, request }] of this.running) {
      if (text) dmi.notify(text);
      if (!position.standstill) continue;
      if (acknowledged) dmi.ask(request);
      else this.finish(reason);
    }
  }

  modeEntered(): void {
    if (!this.unit.working) this.running.clear();
  }

  private finish(reason: string): void {
    const intervention = this.running.get(reason);
    this.cancel(reason);
    intervention?.afterwards?.();
  }
}
