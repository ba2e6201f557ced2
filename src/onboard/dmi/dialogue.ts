import { DMI_MENUS, type DmiButton, type DmiInput, type DmiWindow } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import type { TrainData } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';
import { BUTTON_ACTIONS, OTHER_ACTIONS } from '../tables/driver-actions';
import { BUTTONS } from './buttons';
import { ENTRIES } from './entries';

const MENUS = new Map(
  Object.entries(DMI_MENUS).map(([window, names]) => [window, names.map((name) => ({ name, ...BUTTONS[name] }))]),
);
/** 5.4.3.2 S1. */
const BESIDE_DRIVER_ID = ['Train running number', 'Settings'] as const;
/** 3.18.3.3.1, 4.4.11.1.5.1. */
const ONLY_AT_STANDSTILL: readonly DmiWindow[] = ['Train data', 'Train data validation', 'SR speed/distance'];

/** The windows of the DMI, and what the driver does in them. What the DMI does not offer has no effect. */
export class Dialogue implements OnboardFunction {
  /** The open windows, above the default one. */
  private stack: DmiWindow[] = [];
  private unvalidated: TrainData | undefined;

  constructor(private readonly unit: Unit) {}

  get window(): DmiWindow {
    return this.stack.at(-1) ?? 'Default';
  }

  /** For the radio network or the RBC. */
  get waiting(): boolean {
    const { startOfMission, start, shunting } = this.unit;
    return startOfMission.waiting || start.waiting || shunting.waiting;
  }

  /** The enabled buttons. */
  get buttons(): DmiButton[] {
    const { unit, window } = this;
    const held = this.stack.length === 1 && unit.startOfMission.holdsDriver;
    if (held && window === 'Driver ID') return [...BESIDE_DRIVER_ID];
    const buttons: DmiButton[] = [];
    if (window === 'Default' || !(this.waiting || unit.dmi.request)) {
      for (const { name, enabled } of MENUS.get(window) ?? []) if (enabled(unit)) buttons.push(name);
    }
    if (window !== 'Default' && !held) buttons.push('Close');
    return buttons;
  }

  /** Opens these windows in place of all others. */
  show(...windows: DmiWindow[]): void {
    this.stack = windows;
  }

  close(): void {
    this.stack.pop();
  }

  askToValidate(data: TrainData): void {
    this.unvalidated = data;
    this.stack.splice(-1, 1, 'Train data validation');
  }

  handle(input: DmiInput): void {
    const { unit } = this;
    if (!unit.dmi.lit) return;
    if (input.action === 'acknowledge') unit.dmi.acknowledge();
    else if (input.action === 'press') this.press(input.button);
    else if (input.action === 'validate') this.validate();
    else if (input.window === this.window && input.window in ENTRIES)
      (ENTRIES[input.window] as (unit: Unit, value: unknown) => void)(unit, input.value);
  }

  cycle(): void {
    const { unit } = this;
    if (this.stack.length === 0) return;
    if (!unit.inputs.cab) return this.show();
    if (unit.position.standstill || unit.mode === 'SB') return;
    if (ONLY_AT_STANDSTILL.includes(this.window)) unit.interventions.start('data entry', { acknowledged: true });
    if (ONLY_AT_STANDSTILL.includes(this.window) || this.window === 'Level') this.close();
  }

  modeEntered(): void {
    this.show();
    this.unit.dmi.dismissNotices();
  }

  private press(button: DmiButton): void {
    const { unit } = this;
    if (!this.buttons.includes(button)) return;
    if (button === 'Close') return this.close();
    if (this.window === 'Main') unit.dmi.dismissNotices();
    unit.recorder.driverAction(BUTTON_ACTIONS[button]);
    const { leadsTo } = BUTTONS[button];
    if (typeof leadsTo === 'string') this.stack.push(leadsTo);
    else leadsTo(unit);
  }

  /** 5.4.3.2 E16, D12. */
  private validate(): void {
    const { unit, unvalidated } = this;
    if (this.window !== 'Train data validation' || !unvalidated) return;
    unit.recorder.driverAction(OTHER_ACTIONS.trainDataValidation);
    unit.train.store(unvalidated);
    unit.stms.trainDataValidated();
    this.close();
    if (unit.startOfMission.active && unit.data.runningNumber.valid === undefined)
      this.stack.push('Train running number');
  }
}
