import { encodeRadio, isRaw, toHex, type Raw } from '../../language';
import type { Input } from '../agenda';
import { checkChoice, checkOptionalNumber, demand } from '../checks';
import { vetted, type Context } from '../context';
import { checkTrigger, type Trigger } from '../trigger';
import { CYCLE_S } from '../units';
import type { SafeApplication } from './application';
import { completed, numberOf, type RbcMessage } from './messages';

export interface SendOptions extends Trigger {
  /** Sends it as high priority data, as an emergency stop may be. */
  highPriority?: boolean;
  /** With false, the T_TRAIN rows of a raw message stay as they are. */
  stamp?: boolean;
  /** It reaches the unit with a MAC that does not match. */
  wrongMac?: boolean;
  /** It is stamped and logged, and never reaches the unit. */
  lost?: boolean;
  /** It is stamped at its trigger, and reaches the unit this many seconds later. Other messages overtake it. */
  late?: number;
}

export interface Sending {
  /** The method that the test has called, and the sender's name, for errors and for the log. */
  call: string;
  from: string;
  message: RbcMessage | Raw;
  options: SendOptions;
}

const SWITCHES = ['highPriority', 'stamp', 'wrongMac', 'lost'] as const;

function checkOptions({ bench }: Context, options: SendOptions): void {
  const { highPriority, wrongMac, lost, late } = options;
  checkTrigger(options, [...SWITCHES, 'late']);
  for (const name of SWITCHES) checkChoice(name, options[name], [true, false]);
  checkOptionalNumber('late', late, CYCLE_S);
  demand(!lost || (!wrongMac && !late), 'a lost message cannot be late or have a wrong MAC too.');
  demand(!wrongMac || !highPriority, 'high priority data have no MAC, so it cannot be wrong.');
  // Whatever dropped the message there, it would not be the unit's safety layer.
  demand(
    !wrongMac || bench.unit.simulated || bench.link?.drivers.RTM !== 'wire',
    `the RTM link of bench "${bench.name}" carries no MAC, so it cannot be wrong. Use the gsm-r driver.`,
  );
}

/** The input that sends a message from a safe application, with whatever is to befall it on the way. */
export function messageInput(lab: Context, application: SafeApplication, sending: Sending): Input {
  const { call, from, message, options } = sending;
  const { highPriority, wrongMac, lost, late } = options;
  const stamp = options.stamp !== false || !isRaw(message);
  vetted(lab, call, () => {
    checkOptions(lab, options);
    const { version } = application;
    encodeRadio(completed(message, { T_TRAIN: 0, NID_LRBG: 0, stampOf: () => 0 }, version), version);
  });
  const fate = [lost && ', lost on the way', late && `, ${late} s late`, wrongMac && ', with a wrong MAC'];
  const title = `message ${numberOf(message)} from ${from}${fate.filter(Boolean).join('')}`;
  let underWay: Uint8Array | undefined;

  const deliver = (bytes: Uint8Array): void => {
    if (lost || wrongMac) lab.ler.log('RMS', { kind: 'status', text: `This is ${title}: ${toHex(bytes)}.` });
    if (lost) return;
    const primitive = highPriority ? 'SA-HP-DATA.Indication' : 'SA-DATA.Indication';
    application.transmit({
      port: 'RTM',
      primitive,
      peer: application.identity.id,
      bytes,
      ...(wrongMac && { wrongMac }),
    });
  };
  return {
    module: 'RMS',
    kind: highPriority ? 'emergency-radio' : 'radio',
    description: `Send ${title}`,
    trigger: options,
    receptions: application.receptions,
    lacks() {
      // 6.4.11.1.10
      if (!application.reachable) return `the radio network does not reach ${from}`;
      if (application.connection !== 'up') return `the unit has no safe connection to ${from}`;
      return stamp && !application.knowledge.knowsClock
        ? 'the unit has sent no message that shows its clock'
        : undefined;
    },
    // The wait begins a cycle after the stamp, and ends in the cycle that is nearest to the time.
    takes: () => (underWay && late ? late - 1.5 * CYCLE_S : 0),
    apply() {
      if (underWay) return deliver(underWay);
      underWay = vetted(lab, call, () => application.compose(message, stamp));
      return late ? 'more' : deliver(underWay);
    },
  };
}
