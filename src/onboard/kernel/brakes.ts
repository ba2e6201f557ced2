/** What one function asks of the train. */
export interface BrakeDemand {
  traction?: boolean;
  service?: boolean;
  emergency?: boolean;
}

/** The demands for traction cut-off and brakes. A command stands for as long as any reason for it does (3.14.1). */
export class Brakes {
  private readonly reasons = { traction: new Set<string>(), service: new Set<string>(), emergency: new Set<string>() };

  /** Replaces the demand made for this reason. */
  demand(reason: string, demand: BrakeDemand): void {
    for (const command of ['traction', 'service', 'emergency'] as const) {
      if (demand[command]) this.reasons[command].add(reason);
      else this.reasons[command].delete(reason);
    }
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
