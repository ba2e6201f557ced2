import { encodeRadio, packets, type TrackPacketOf } from '../../language';
import type { Agenda } from '../agenda';
import type { AnyPacket } from '../bts/telegrams';
import { DEFAULT_COUNTRY } from '../bts/track';
import { checkKeys, checkNumber, demand } from '../checks';
import { vetted, type Context } from '../context';
import { sessionOrder } from '../rms/answers';
import { completed, type RbcMessage } from '../rms/messages';
import { Rbc } from '../rms/rbc';
import type { Rms } from '../rms/rms';
import { checkTrigger, type Trigger } from '../trigger';
import { InfillApplication } from './infill-application';

/** The balise group at a main signal. The default country is 352. */
export interface MainSignal {
  id: number;
  country?: number;
}

export interface InfillOptions extends Trigger {
  /** The seconds from one message to the next. Default 5. */
  every?: number;
}

/** A radio infill unit (SRS 3.9.3). It connects, sends and answers like an RBC. */
export class Riu extends Rbc {
  constructor(
    private readonly context: Context,
    rms: Rms,
    private readonly inputs: Agenda,
    private readonly unit = new InfillApplication(context),
  ) {
    super(context, rms, unit, inputs);
    rms.infillUnits.push(unit);
  }

  /** Packet 133: `at` metres after its balise group, the infill area of a main signal begins, or the session ends. */
  area(options: { at: number } & ({ mainSignal: MainSignal } | { terminate: true })): TrackPacketOf<133> {
    return vetted(this.context, 'riu.area', () => {
      checkKeys('an infill area', options, ['at', 'mainSignal', 'terminate']);
      checkNumber('at', options.at, 0, 32767);
      demand('mainSignal' in options !== 'terminate' in options, 'give either mainSignal or terminate.');
      const { id, country = DEFAULT_COUNTRY } = 'mainSignal' in options ? options.mainSignal : { id: 0 };
      const { NID_C, NID_RBC, NID_RADIO } = sessionOrder(this, 'establish');
      return {
        NID_PACKET: 133,
        Q_DIR: 1,
        Q_SCALE: 1,
        Q_RIU: Number('mainSignal' in options),
        NID_C,
        NID_RIU: NID_RBC,
        NID_RADIO,
        D_INFILL: Math.round(options.at),
        mainSignal: { NID_C: country, NID_BG: id },
      };
    });
  }

  /**
   * Sets what a main signal shows, at once or at a trigger. It is repeated as message 37, after packet 136, from the
   * unit's report that it has entered the area until its report that it has left. The MA comes first in `content`.
   */
  async infill(mainSignal: MainSignal, content: readonly AnyPacket[], options: InfillOptions = {}): Promise<void> {
    const { id, country = DEFAULT_COUNTRY } = mainSignal;
    const { every = 5 } = options;
    const message = vetted(this.context, 'riu.infill', () => {
      checkTrigger(options, ['every']);
      checkNumber('every', every, 0.1);
      const message: RbcMessage = {
        NID_MESSAGE: 37,
        packets: [packets.infill({ group: { id, country } }), ...content],
      };
      encodeRadio(completed(message, { T_TRAIN: 0, NID_LRBG: 0, stampOf: () => 0 }, this.version), this.version);
      return message;
    });
    await this.inputs.perform({
      module: 'RMS',
      kind: 'radio',
      description: `Set the infill for main signal ${country}/${id}`,
      trigger: options,
      receptions: this.unit.receptions,
      apply: () => this.unit.set((country << 14) | id, { message, period: every * 1000 }),
    });
  }

  protected override get kind(): string {
    return 'RIU';
  }
}
