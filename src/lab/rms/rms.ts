import { toHex, type PrimitiveFromUnit, type RadioSignal } from '../../language';
import type { Context } from '../context';
import { SafeApplication } from './application';
import { Receptions } from './receptions';

/** The first two RBCs of Subset-094 table 17. The table gives no telephone numbers. */
const FIRST_RBC = { id: 0x5805eb, phone: '003521515' };
const SECOND_RBC = { id: 0x580650, phone: '003521616' };

/** The identity with which a unit calls the short number. */
const UNKNOWN_PEER = 2 ** 24 - 1;

/** Radio Message Simulator (Subset-094 6.4.11): two RBCs, and the radio network. */
export class Rms {
  readonly applications: readonly [SafeApplication, SafeApplication];
  /** What any RBC has received. */
  readonly receptions = new Receptions();
  /** The networks with which the unit has asked to register, and has had no answer. */
  registrations: number[] = [];

  constructor(private readonly lab: Context) {
    const version = lab.bench.unit.systemVersion;
    this.applications = [
      new SafeApplication(lab, { ...FIRST_RBC, version }),
      new SafeApplication(lab, { ...SECOND_RBC, version }),
    ];
  }

  cycle(): void {
    const { applications } = this;
    if (this.registrations.length > 0 && applications.some(({ answers }) => answers.registration)) this.register();
    for (const application of applications) application.cycle();
  }

  register(): void {
    for (const network of this.registrations.splice(0)) {
      this.applications[0].signal('SA-REGISTRATION.Indication', undefined, network);
    }
  }

  receive(signal: RadioSignal<PrimitiveFromUnit>): void {
    const { primitive, peer, bytes } = signal;
    const { ler, clock, bench } = this.lab;
    const registers = primitive === 'SA-REGISTRATION.Request';
    const called = registers ? undefined : this.called(peer);
    const version = called?.version ?? bench.unit.systemVersion;
    ler.log('RMS', { kind: 'radio', io: 'O', primitive, peer, ...(bytes && { hex: toHex(bytes) }), version });
    if (registers) this.registrations.push(peer);
    else if (!called)
      ler.log('RMS', { kind: 'status', text: `No RBC has the identity ${peer >> 14}/${peer & 0x3fff}.` });

    const message = called?.receive(signal);
    for (const { receptions } of [this, ...(registers ? this.applications : called ? [called] : [])]) {
      receptions.note(primitive, clock.time);
      if (message) receptions.note(message.NID_MESSAGE, clock.time);
    }
  }

  /** A unit without power has no connection, no session and no registration. */
  powerOff(): void {
    this.registrations = [];
    for (const application of this.applications) {
      application.lose();
      application.forget();
    }
  }

  private called(peer: number): SafeApplication | undefined {
    return peer === UNKNOWN_PEER
      ? this.applications[0]
      : this.applications.find(({ identity }) => identity.id === peer);
  }
}
