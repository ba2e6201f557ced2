import type { SignalFromUnit } from '../../language';
import type { JruBody } from '../kernel/language';
import type { Rules } from '../kernel/rules';

/** A named departure from the SRS. Its functions are called once for each unit, so they may keep state. */
export interface Fault {
  readonly name: string;
  readonly clause: string;
  readonly description: string;
  /** The rules that it replaces. */
  rules?(standard: Rules): Partial<Rules>;
  /** Changes a signal on its way out, or drops it. */
  output?(signal: SignalFromUnit): SignalFromUnit | undefined;
  /** Changes a juridical record before it is encoded, or drops it. */
  record?(body: JruBody): JruBody | undefined;
}
