import { identityText } from '../../airgap/euroradio/party';
import { SYSTEM_VERSIONS, type Raw, type SystemVersion, type TrainMessage } from '../../language';
import type { Agenda, Input } from '../agenda';
import { checkChoice, checkKeys, checkOptionalNumber, defined, demand } from '../checks';
import { vetted, type Context } from '../context';
import type { Armed } from '../ler';
import { checkTrigger, type Trigger } from '../trigger';
import { allAnswers, type RoutineAnswers } from './answers';
import type { SafeApplication } from './application';
import { checkHole, type RadioHole } from './coverage';
import { checkLoss, lossInput, type LossOptions } from './loss';
import type { RbcMessage } from './messages';
import type { Rms } from './rms';
import { messageInput, type SendOptions } from './sending';

export type { SendOptions };

/** An RBC. An input waits up to 15 s for the connection or the request that it needs, and then blocks the run. */
export class Rbc {
  constructor(
    private readonly lab: Context,
    private readonly rms: Rms,
    private readonly application: SafeApplication,
    private readonly agenda: Agenda,
  ) {}

  /** The ETCS identity: NID_C and NID_RBC. */
  get id(): number {
    return this.application.identity.id;
  }

  get phone(): string {
    return this.application.identity.phone;
  }

  /** The system version of its messages. */
  get version(): SystemVersion {
    return this.application.version;
  }

  /** A safe connection is up. */
  get connected(): boolean {
    return this.application.connection === 'up';
  }

  /** A session is established, as the RBC sees it (SRS 3.5.3.7). */
  get session(): boolean {
    return this.application.session;
  }

  /** Sends a message, at once or at a trigger. Its time stamp follows the unit's clock. */
  async send(message: RbcMessage | Raw, options: SendOptions = {}): Promise<void> {
    await this.agenda.perform(this.data('rbc.send', message, options));
  }

  /** Sends a message at a trigger, while the test goes on. */
  arm(message: RbcMessage | Raw, options: SendOptions): Armed {
    return this.agenda.arm(this.data('rbc.arm', message, options));
  }

  /** Waits for the unit's request for a safe connection, and confirms it. With `dialled`, only one to that number. */
  confirmConnection({ dialled, ...trigger }: Trigger & { dialled?: string } = {}): Promise<void> {
    const { application } = this;
    return this.primitive('confirmConnection', 'Confirm the safe connection', trigger, {
      lacks: () => {
        if (!application.reachable) return `the radio network does not reach ${this.name}`;
        if (application.connection === 'requested' && dialled !== undefined && application.dialled !== dialled)
          return `the unit has dialled ${application.dialled ?? 'no number that this bench sees'}, not ${dialled}`;
        return application.connection === 'requested'
          ? undefined
          : `the unit has no open request for a connection to ${this.name}`;
      },
      apply: () => application.confirm(),
    });
  }

  /** Releases the safe connection, or refuses the request for one. */
  disconnect(trigger: Trigger = {}): Promise<void> {
    const { application } = this;
    return this.primitive('disconnect', 'Release the safe connection', trigger, {
      lacks: () => (application.connection === 'down' ? `the unit has no connection to ${this.name}` : undefined),
      apply: () => application.disconnect(),
    });
  }

  /** Has the network lose the connection, at once or at a trigger. */
  async loseConnection(options: LossOptions = {}): Promise<void> {
    await this.agenda.perform(this.loss('rbc.loseConnection', options));
  }

  /** Has the network lose the connection at a trigger, while the test goes on. */
  armLoss(options: LossOptions): Armed {
    return this.agenda.arm(this.loss('rbc.armLoss', options));
  }

  /** Takes the radio network away, for every RBC and infill unit, while the front end is between two locations. */
  radioHole(hole: RadioHole): Armed {
    vetted(this.lab, 'rbc.radioHole', () => checkHole(hole));
    return this.rms.coverage.add(hole);
  }

  /** Waits for the unit's request to register with a radio network, and confirms it. */
  confirmRegistration(trigger: Trigger = {}): Promise<void> {
    return this.primitive('confirmRegistration', 'Confirm the network registration', trigger, {
      lacks: () => {
        if (!this.rms.coverage.covered) return 'the train is in a radio hole';
        return this.rms.registrations.length > 0 ? undefined : 'the unit has no open request for a registration';
      },
      apply: () => this.rms.register(),
    });
  }

  /** Switches all routine answers on or off, or changes some. At first all are off. They are no stimuli. */
  answer(which: boolean | Partial<RoutineAnswers>): void {
    const changes = typeof which === 'boolean' ? allAnswers(which) : defined(which);
    vetted(this.lab, 'rbc.answer', () => checkKeys('the list of answers', changes, Object.keys(allAnswers(true))));
    this.application.answers = { ...this.application.answers, ...changes };
  }

  /** The default version is the unit's. */
  configure(options: { id?: number; phone?: string; version?: SystemVersion }): void {
    vetted(this.lab, 'rbc.configure', () => {
      checkKeys('an RBC', options, ['id', 'phone', 'version']);
      checkOptionalNumber('id', options.id, 0, 2 ** 24 - 2);
      checkChoice('version', options.version, SYSTEM_VERSIONS);
      demand(/^\d{1,16}$/.test(options.phone ?? this.phone), 'phone must be 1 to 16 digits.');
    });
    this.application.identity = { ...this.application.identity, ...defined(options) };
  }

  /** The last message of that number from the unit. */
  received<N extends number>(message: N): (TrainMessage<SystemVersion> & { NID_MESSAGE: N }) | undefined {
    return this.application.received.get(message) as never;
  }

  protected get kind(): string {
    return 'RBC';
  }

  private get name(): string {
    return `${this.kind} ${identityText(this.id)}`;
  }

  private async primitive(
    call: string,
    description: string,
    trigger: Trigger,
    input: Pick<Input, 'lacks' | 'apply'>,
  ): Promise<void> {
    vetted(this.lab, `rbc.${call}`, () => checkTrigger(trigger));
    const { receptions } = this.application;
    await this.agenda.perform({ module: 'RMS', kind: 'radio', description, trigger, receptions, ...input });
  }

  private data(call: string, message: RbcMessage | Raw, options: SendOptions): Input {
    return messageInput(this.lab, this.application, { call, from: this.name, message, options });
  }

  private loss(call: string, options: LossOptions): Input {
    vetted(this.lab, call, () => checkLoss(options));
    return lossInput(this.lab, this.rms.tms, this.application, this.name, options);
  }
}
