import { identityText } from '../../airgap/euroradio/party';
import { toHex, type PrimitiveFromUnit, type RadioSignal } from '../../language';
import type { Context } from '../context';
import type { Tms } from '../tms/tms';
import { SafeApplication } from './application';
import { Coverage } from './coverage';
import { Receptions } from './receptions';

/** The first two RBCs of Subset-094 table 17. The table gives no telephone numbers. */
const FIRST_RBC = { id: 0x5805eb, phone: '003521515' };
const SECOND_RBC = { id: 0x580650, phone: '003521616' };

/** The identity with which a unit calls the short number. */
const UNKNOWN_PEER = 2 ** 24 - 1;

/** Radio Message Simulator (Subset-094 6.4.11): two RBCs, any radio infill units, and the radio network. */
export class Rms {
  readonly applications: readonly [SafeApplication, SafeApplication];
  readonly infillUnits: SafeApplication[] = [];
  readonly coverage: Coverage;
  /** What any RBC has received. */
  readonly receptions = new Receptions();
  /** The networks with which the unit has asked to register, and has had no answer. */
  registrations: number[] = [];

  constructor(
    private readonly lab: Context,
    readonly tms: Tms,
  ) {
    this.coverage = new Coverage(lab, tms);
    const version = lab.bench.unit.systemVersion;
    this.applications = [
      new SafeApplication(lab, { ...FIRST_RBC, version }),
      new SafeApplication(lab, { ...SECOND_RBC, version }),
    ];
  }

  private get all(): readonly SafeApplication[] {
    return this.infillUnits.length > 0 ? [...this.applications, ...this.infillUnits] : this.applications;
  }

  /** Follows the train into and out of radio holes. It comes before a cycle's inputs, so that none slips through. */
  cover(): void {
    const covered = this.coverage.update();
    for (const application of this.all) {
      application.covered = covered;
      if (!covered && application.connection === 'up') application.cut();
    }
  }

  cycle(): void {
    const { all } = this;
    const registers = this.registrations.length > 0 && this.coverage.covered;
    if (registers && all.some(({ answers }) => answers.registration)) this.register();
    for (const application of all) application.cycle();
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
    const called = registers ? undefined : this.called(signal);
    const version = called?.version ?? bench.unit.systemVersion;
    ler.log('RMS', { kind: 'radio', io: 'O', primitive, peer, ...(bytes && { hex: toHex(bytes) }), version });
    if (registers) this.registrations.push(peer);
    else if (!called) {
      ler.log('RMS', {
        kind: 'status',
        text: `No ${signal.peerType ?? 'RBC'} has the identity ${identityText(peer)}.`,
      });
    }

    const message = called?.receive(signal);
    for (const { receptions } of [this, ...(registers ? this.applications : called ? [called] : [])]) {
      receptions.note(primitive, clock.time);
      if (message) receptions.note(message.NID_MESSAGE, clock.time);
    }
  }

  /** A unit without power has no connection, no session and no registration. */
  powerOff(): void {
    this.registrations = [];
    for (const application of this.all) {
      // The driver clears the call. Nothing reaches a unit without power, so the log shows no primitive.
      if (application.connection !== 'down') {
        const peer = application.identity.id;
        this.lab.adaptor.send({ port: 'RTM', primitive: 'SA-DISCONNECT.Indication', peer, lost: true });
      }
      application.lose();
      application.forget();
    }
  }

  /** Only a request for a connection says of which type the called identity is. */
  private called({ primitive, peer, peerType }: RadioSignal<PrimitiveFromUnit>): SafeApplication | undefined {
    const named = (among: readonly SafeApplication[]): SafeApplication[] =>
      among.filter(({ identity }) => identity.id === peer);
    if (peerType === 'RIU') return named(this.infillUnits)[0];
    if (peer === UNKNOWN_PEER) return this.applications[0];
    const candidates = named(primitive === 'SA-CONNECT.Request' ? this.applications : this.all);
    return candidates.find(({ connection }) => connection !== 'down') ?? candidates[0];
  }
}
