import { STM_STATUS_MESSAGES, type StmStatusMessage } from '../../language';
import type { Unit } from '../kernel/unit';
import type { Stm } from './stm';

/** 10.3.3.8, in seconds. */
const NON_LEADING_DELAY = 5;

/** The brakes and the driver's texts on account of one STM. */
export class Protection {
  private unavailable = false;
  private tripping = false;
  private texts = 0;

  constructor(
    private readonly unit: Unit,
    private readonly stm: Stm,
  ) {}

  /** `modeSince` is when the mode was entered. */
  cycle(modeSince: number): void {
    const { unit, stm } = this;
    const { mode, brakes, rules } = unit;
    const missing = stm.hasLevel && unit.fitted.stms.includes(stm.id) && !stm.available;
    // 10.3.3.4, 10.3.3.6.
    const supervises = stm.connected && stm.state === 'DA';
    this.unavailable = stm.hasLevel && mode === 'SN' && !supervises && (this.unavailable || missing);
    // 10.3.3.3.
    this.tripping ||= stm.pending?.order === 'conditional CS' && stm.inNationalTrip;
    if (stm.state === 'CS' || (stm.state === 'FA' && unit.position.standstill)) this.tripping = false;
    brakes.demand(`no STM ${stm.id}`, { emergency: (this.unavailable && rules.brakesWithoutStm) || this.tripping });

    if (!rules.obeysStm(stm.active)) stm.demand = {};
    if (mode !== 'SN') stm.demand = { traction: stm.demand.traction };
    brakes.demand(`STM ${stm.id}`, stm.demand);

    this.show({
      'NTC brake demand': stm.demand.emergency === true || stm.demand.service === true,
      'NTC needs data': stm.showsDataNeed,
      // 10.14.1.1.
      'NTC failed': stm.state === 'FA',
      'NTC is not available':
        missing && (mode === 'SN' || (mode === 'NL' && unit.since(modeSince) >= NON_LEADING_DELAY)),
    });
  }

  shows(text: StmStatusMessage): boolean {
    return ((this.texts >> STM_STATUS_MESSAGES.indexOf(text)) & 1) === 1;
  }

  private show(shown: Record<StmStatusMessage, boolean>): void {
    const texts = STM_STATUS_MESSAGES.reduce((bits, text, index) => bits | (+shown[text] << index), 0);
    if (texts === this.texts) return;
    this.texts = texts;
    this.unit.record({ NID_MESSAGE: 14, NID_STMX: this.stm.id, NID_STMEVENT: 1, STM_SYSTEM_STATUS_MESSAGE: texts });
  }
}
