/** What a terminal is to a registration. */
export interface Applicant {
  registered(network: number): void;
}

/** A unit that registers all its terminals with one network has made one request (SRS 3.5.6). */
export class Registrations {
  private latest: { network: number; applicants: Set<Applicant>; confirmed: boolean } | undefined;

  constructor(private readonly request: (network: number) => void) {}

  apply(applicant: Applicant, network: number): void {
    const { latest } = this;
    if (latest?.network === network && !latest.applicants.has(applicant)) {
      latest.applicants.add(applicant);
      if (latest.confirmed) applicant.registered(network);
    } else {
      this.latest = { network, applicants: new Set([applicant]), confirmed: false };
      this.request(network);
    }
  }

  confirm(network: number): void {
    if (this.latest?.network === network) this.latest.confirmed = true;
  }
}
