import {
  isRaw,
  stmDefinition,
  STM_FUNCTIONS,
  STM_STATES,
  type Raw,
  type StmFunction,
  type StmPacket,
  type StmPacketOf,
  type StmState,
} from '../../language';
import type { Agenda, Input } from '../agenda';
import { checkChoice, checkKeys, defined, demand } from '../checks';
import { vetted, type Context } from '../context';
import type { Armed } from '../ler';
import { checkTrigger, type Trigger } from '../trigger';
import type { SimulatedStm, StmRoutine, StmSettings } from './simulated-stm';

/** When an STM acts: first the location, then the delay, then the condition (Subset-094 6.4.12.1.5 to 8). */
export interface StmTrigger extends Omit<Trigger, 'on'> {
  /** The unit sends this packet to the STM, at most `within` seconds (default 15) before or after. */
  on?: { packet: number; within?: number };
}

export interface StmOptions extends StmTrigger {
  /** The connection. The default is that of the packets, or else the control function's. */
  function?: StmFunction;
}

/** Packets, to which the header and a state report are added; or a whole raw message, sent unrepaired. */
export type StmContent = readonly (StmPacket | Raw)[] | Raw;

/** An STM. An input waits up to 15 s for the power or the connection that it needs, and then blocks the run. */
export class Stm {
  constructor(
    private readonly lab: Context,
    private readonly stm: SimulatedStm,
    private readonly agenda: Agenda,
  ) {}

  /** NID_STM, which is the NID_NTC of its level. */
  get id(): number {
    return this.stm.id;
  }

  /** The state that it is in, whatever the unit takes it to be. */
  get state(): StmState {
    return this.stm.state;
  }

  /** Switches all that it does by itself on or off, or changes some. At first all is off. These are no stimuli. */
  answer(which: boolean | Partial<StmRoutine>): void {
    const names = Object.keys(this.stm.routine);
    const changes =
      typeof which === 'boolean' ? Object.fromEntries(names.map((name) => [name, which])) : defined(which);
    vetted(this.lab, 'stm.answer', () => checkKeys('the list of answers', changes, names));
    this.stm.routine = { ...this.stm.routine, ...changes };
  }

  configure(options: Partial<StmSettings>): void {
    const settings = { ...this.stm.settings, ...defined(options) };
    vetted(this.lab, 'stm.configure', () => {
      checkKeys('an STM', options, ['version', 'data']);
      const items = settings.data.map((X_CAPTION) => ({ NID_DATA: 0, X_CAPTION, X_VALUE: '', keyboard: [] }));
      const [N_VERMAJOR, N_VERMINOR] = settings.version;
      this.stm.connections.encode([{ NID_PACKET: 1, N_VERMAJOR, N_VERMINOR }]);
      this.stm.connections.encode(this.stm.withReport<StmPacket>([{ NID_PACKET: 179, Q_FOLLOWING: 0, items }]));
    });
    this.stm.settings = settings;
  }

  /** Sends a message, at once or at a trigger. A state report among its packets changes the STM's state. */
  async send(content: StmContent, options: StmOptions = {}): Promise<void> {
    await this.agenda.perform(this.data('send', content, options));
  }

  /** Sends a message at a trigger, while the test goes on. */
  arm(content: StmContent, options: StmOptions): Armed {
    return this.agenda.arm(this.data('arm', content, options));
  }

  /** Opens a connection, and sends its version and its state. */
  async connect(options: StmOptions = {}): Promise<void> {
    const over = options.function ?? 'control';
    const lacks = (): string | undefined => (this.state === 'NP' ? `STM ${this.id} has no power` : undefined);
    const apply = (): void => this.stm.connect(over);
    await this.agenda.perform(
      this.input('connect', `Connect STM ${this.id} to the ${over} function`, options, { lacks, apply }, ['function']),
    );
  }

  /** Closes a connection. Unless that is `final`, an STM that connects by itself is back after 2 s. */
  async disconnect(options: StmOptions & { final?: boolean } = {}): Promise<void> {
    const { function: over = 'control', final = false } = options;
    const apply = (): void => {
      this.stm.connections.close(over, final);
      this.stm.disconnected(over, final);
    };
    const description = `Disconnect STM ${this.id} from the ${over} function`;
    await this.agenda.perform(
      this.input('disconnect', description, options, { lacks: () => this.lacks(over), apply }, ['function', 'final']),
    );
  }

  /** It declares itself failed (Subset-035 9.2.1.2, condition 17). */
  async fail(trigger: StmTrigger = {}): Promise<void> {
    const action = { lacks: () => this.lacks('control'), apply: () => this.stm.changeTo('FA') };
    await this.agenda.perform(this.input('fail', `Let STM ${this.id} fail`, trigger, action));
  }

  /** Begins a National Trip Procedure, which it reports every 5 s. With false, ends it. */
  async nationalTrip(on = true, trigger: StmTrigger = {}): Promise<void> {
    const lacks = (): string | undefined =>
      on && this.state !== 'DA' ? `STM ${this.id} is in ${this.state}, not in DA` : this.lacks('control');
    const apply = (): void => void (this.stm.inNationalTrip = on);
    const description = `${on ? 'Begin' : 'End'} the national trip of STM ${this.id}`;
    await this.agenda.perform(this.input('nationalTrip', description, trigger, { lacks, apply }));
  }

  /** Switches it off, or on again. While it is on, it has power when the unit has. */
  async power(on: boolean, trigger: StmTrigger = {}): Promise<void> {
    const apply = (): void => void (this.stm.off = !on);
    await this.agenda.perform(this.input('power', `Switch STM ${this.id} ${on ? 'on' : 'off'}`, trigger, { apply }));
  }

  /** The last packet of that number from the unit. */
  received<N extends StmPacket['NID_PACKET']>(packet: N): StmPacketOf<N> | undefined {
    return this.stm.received.get(packet) as StmPacketOf<N> | undefined;
  }

  private lacks(over: StmFunction): string | undefined {
    const isUp = this.stm.connections.stateOf(over) === 'established';
    return isUp ? undefined : `STM ${this.id} has no connection to the ${over} function`;
  }

  private data(call: string, content: StmContent, options: StmOptions): Input {
    const { stm } = this;
    const message = (): StmContent => ('raw' in content ? content : stm.withReport(content));
    const { packets, over } = vetted(this.lab, `stm.${call}`, () => {
      demand(Array.isArray(content) || isRaw(content), 'give it a list of packets, or a raw message.');
      stm.connections.encode(message());
      const packets =
        'raw' in content
          ? []
          : (content as readonly (StmPacket | Raw)[]).filter((packet): packet is StmPacket => !isRaw(packet));
      const functions = [...new Set(packets.flatMap(({ NID_PACKET }) => stmDefinition(NID_PACKET)?.function ?? []))];
      demand(
        options.function ?? functions.length < 2,
        `its packets are for the functions ${functions.join(' and ')}. Send them apart.`,
      );
      return { packets, over: options.function ?? functions[0] ?? 'control' };
    });
    const reported = packets.find((packet) => packet.NID_PACKET === 15)?.NID_STMSTATE;
    const state = (Object.keys(STM_STATES) as (keyof typeof STM_STATES)[]).find(
      (each) => STM_STATES[each] === reported,
    );
    const apply = (): void => {
      if (state) stm.enter(state);
      stm.connections.send(over, message());
    };
    const what = packets.length > 0 ? `packet ${packets.map(({ NID_PACKET }) => NID_PACKET).join(', ')}` : 'a message';
    return this.input(call, `Send ${what} from STM ${this.id}`, options, { lacks: () => this.lacks(over), apply }, [
      'function',
    ]);
  }

  private input(
    call: string,
    description: string,
    options: StmOptions,
    action: Pick<Input, 'lacks' | 'apply'>,
    otherKeys: string[] = [],
  ): Input {
    const { on } = options;
    const trigger: Trigger = { ...options, on: on && { message: on.packet, within: on.within } };
    vetted(this.lab, `stm.${call}`, () => {
      if (on) checkKeys('on', on, ['packet', 'within']);
      demand(
        !on || (stmDefinition(on.packet) ?? { sender: 'stm' }).sender !== 'stm',
        'on.packet must be the number of a packet that the on-board sends.',
      );
      checkChoice('function', options.function, STM_FUNCTIONS);
      checkTrigger(trigger, otherKeys);
    });
    return { module: 'SMS', kind: 'stm', description, trigger, receptions: this.stm.receptions, ...action };
  }
}
