// The Safe Services Provider of the lab (Subset-094 6.4.14.1.4): primitives on one side, safe connections on the other.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  isUnknown,
  KeyTable,
  partyText,
  UNKNOWN_ID,
  type Ending,
  type Party,
  type Responder,
  type ResponderUser,
  type SafeOptions,
} from '../../src/airgap/euroradio';
import type { PrimitiveFromUnit, PrimitiveToUnit, RadioSignal } from '../../src/language';
import type { ChannelContext } from '../channel';
import { seconds } from '../errors';
import type { Settings } from './settings';

interface Call {
  connection: Responder;
  /** Whom the unit has asked for, and then who has answered. Undefined until AU1. */
  called?: Party;
  accepted?: true;
  established?: true;
  /** The unit has ended it, or it has failed. */
  ended?: true;
}

const POLL_MS = 10;
const KEY_REMEDY = 'check "keys" in the bench file against the keys of the unit';

export class Calls {
  private readonly options: SafeOptions;
  private readonly calls = new Set<Call>();
  private readonly deliveries = new Set<Promise<void>>();

  constructor(
    { keys, establishmentMs }: Pick<Settings, 'keys' | 'establishmentMs'>,
    private readonly context: Pick<ChannelContext, 'receive' | 'fail' | 'note' | 'answerMs'>,
  ) {
    this.options = { keys: new KeyTable(keys), establishmentMs };
  }

  /** Takes a new bearer, on which `answer` starts the safety layer. */
  take(answer: (options: SafeOptions, user: ResponderUser) => Responder, phone?: string): void {
    const call: Call = {
      connection: answer(this.options, {
        called: (calling, called) => this.called(call, calling, called, phone),
        connected: () => (call.established = true),
        data: (bytes) => this.tell(call, 'SA-DATA.Request', { bytes: Uint8Array.from(bytes) }),
        // Dropped in silence, it could be the message that a step forbids.
        wrongMac: () => this.context.fail(`a message to ${partyText(call.called!)} has a wrong MAC`),
        ended: (ending) => this.ended(call, ending),
      }),
    };
    this.calls.add(call);
  }

  send({ primitive, peer, bytes = new Uint8Array(), wrongMac, lost }: RadioSignal<PrimitiveToUnit>): void {
    const carriesData = primitive === 'SA-DATA.Indication' || primitive === 'SA-HP-DATA.Indication';
    const call = this.to(peer) ?? (carriesData ? undefined : this.to(UNKNOWN_ID));
    if (!call || (carriesData && !call.accepted)) {
      if (primitive !== 'SA-DISCONNECT.Indication') this.context.note(`${primitive} crossed with the unit's release`);
    } else if (primitive === 'SA-CONNECT.Confirm') {
      call.accepted = true;
      call.called = { type: call.called!.type, id: peer };
      call.connection.accept(call.called);
    } else if (primitive === 'SA-DATA.Indication') {
      call.connection.send(bytes, { wrongMac });
      this.follow(call);
    } else if (primitive === 'SA-HP-DATA.Indication') {
      call.connection.sendHighPriority(bytes);
      this.follow(call);
    } else {
      this.drop(call, lost ? 'cut' : 'release');
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.deliveries);
    for (const call of this.calls) this.drop(call, 'cut');
  }

  /** The log says that the message was sent, so one that does not arrive must end the run. */
  private follow(call: Call): void {
    const { answerMs } = this.context;
    const arrival = async (): Promise<void> => {
      // Counted in turns, so that a stall of this process is not held against the link.
      for (let waited = 0; !call.connection.delivered && !call.ended; waited += POLL_MS) {
        if (waited >= answerMs) {
          return this.context.fail(
            `a message from ${partyText(call.called!)} did not reach the unit within ${seconds(answerMs)}`,
          );
        }
        await sleep(POLL_MS);
      }
    };
    const delivery: Promise<void> = arrival().finally(() => this.deliveries.delete(delivery));
    this.deliveries.add(delivery);
  }

  private to(peer: number): Call | undefined {
    return [...this.calls].find(({ called }) => called?.id === peer);
  }

  private drop(call: Call, how: 'cut' | 'release'): void {
    this.calls.delete(call);
    call.connection[how]();
  }

  private called(call: Call, calling: Party, asked: Party, phone: string | undefined): void {
    const unknown = asked.type === 'unknown' || isUnknown(asked.id);
    const called: Party = { type: asked.type === 'RIU' ? 'RIU' : 'RBC', id: unknown ? UNKNOWN_ID : asked.id };
    const earlier = this.to(called.id);
    if (earlier) this.drop(earlier, 'cut');
    call.called = called;
    const how = phone ? `by circuit switching, on the number ${phone}` : 'by packet switching';
    this.context.note(`${partyText(calling)} calls ${unknown ? 'any RBC' : partyText(called)} ${how}`);
    this.tell(call, 'SA-CONNECT.Request', {
      ...(called.type === 'RIU' && { peerType: 'RIU' }),
      ...(phone && { phone }),
    });
    // Otherwise the lab's confirmation says who answers, and only then is a missing key a fault.
    if (!unknown && this.options.keys.find(calling.id, called.id)) call.connection.identify(called);
  }

  private ended(call: Call, { cause, text }: Ending): void {
    const name = call.called ? `the connection to ${partyText(call.called)}` : 'a call';
    this.calls.delete(call);
    call.ended = true;
    if (cause === 'fault')
      return this.context.fail(`${name} failed: ${text}${/key|MAC/.test(text) ? `; ${KEY_REMEDY}` : ''}`);
    // That is no request to disconnect, and a step that expects one must not take it for one.
    if (cause === 'lost' && call.established)
      return this.context.fail(`${name} was lost, and the unit has not released it`);
    if (cause !== 'released') this.context.note(`${name} was given up: ${text}`);
    if (call.called) this.tell(call, 'SA-DISCONNECT.Request');
  }

  private tell(call: Call, primitive: PrimitiveFromUnit, more: Partial<RadioSignal<PrimitiveFromUnit>> = {}): void {
    this.context.receive({ port: 'RTM', primitive, peer: call.called!.id, ...more });
  }
}
