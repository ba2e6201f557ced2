/** What one function asks of the train. */
export interface BrakeDemand {
  traction?: boolean;
  service?: boolean;
  emergency?: boolean;
}

function note(reasons: Set<string>, reason: string, holds: boolean | undefined): void {
  if (holds) reasons.add(reason);
  else if (reasons.size > 0) reasons.delete(reason);
}

/** The demands for traction cut-off and brakes. A command stands for as long as any reason for it does (3.14.1). */
export class Brakes {
  private readonly reasons = { traction: new Set<string>(), service: new Set<string>(), emergency: new Set<string>() };

  /** Replaces the demand made for this reason. */
  demand(reason: string, demand: BrakeDemand): void {
    const { traction, service, emergency } = this.reasons;
    note(traction, reason, demand.traction);
    note(service, reason, demand.service);
    note(emergency, reason, demand.emergency);
  }

  release(reason: string): void {
    this.demand(reason, {});
  }

  /** At power-off and isolation. */
  releaseAll(): void {
    for (const reasons of Object.values(this.reasons)) reasons.clear();
  }

  get traction(): boolean {
    return this.reasons.traction.size > 0;
  }

  get service(): boolean {
    return this.reasons.service.size > 0;
  }

  get emergency(): boolean {
    return this.reasons.emergency.size > 0;
  }
}
