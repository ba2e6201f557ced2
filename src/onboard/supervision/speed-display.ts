import { MONITORING_TYPES, SUPERVISION_STATUSES, type Mode, type SupervisionStatus } from '../../language';
import { adhesionCategory } from '../braking';
import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import { shownDistance, targetOnSlipperyRail, valuesOf, type Values } from './displayed-values';
import type { Monitor } from './monitor';
import type { Outlook } from './outlook';
import type { Stores } from './stores';
import { isEndOfAuthority, isSame, type Supervised } from './targets';

const NOTHING: Values = {
  permittedSpeed: null,
  interventionSpeed: null,
  targetSpeed: null,
  targetDistance: null,
  releaseSpeed: null,
};
const KEYS = Object.keys(NOTHING) as (keyof Values)[];

/** 4.7.2: what each mode shows, and whether only at the driver's request. */
const SHOWN: Partial<Record<Mode, { keys: readonly (keyof Values)[]; onRequest?: true }>> = {
  FS: { keys: KEYS },
  LS: { keys: ['releaseSpeed'] },
  OS: { keys: ['permittedSpeed', 'targetSpeed', 'targetDistance', 'releaseSpeed'], onRequest: true },
  SR: { keys: ['permittedSpeed', 'targetSpeed', 'targetDistance'], onRequest: true },
  SH: { keys: ['permittedSpeed'], onRequest: true },
  RV: { keys: ['permittedSpeed', 'targetDistance'] },
};

/** The values that service brake feedback keeps from rising (3.13.10.4.8.1). */
const LOCKABLE = ['permittedSpeed', 'interventionSpeed', 'targetDistance'] as const;

/** Shows the driver what monitoring has found, and records each change. */
export class SpeedDisplay implements OnboardFunction {
  private shown = NOTHING;
  private type: Monitor['type'];
  private status: SupervisionStatus | undefined;
  private target: Supervised | undefined;
  private share = 1;
  private readonly locked = new Set<keyof Values>();

  constructor(
    private readonly kernel: Kernel,
    private readonly stores: Stores,
    private readonly outlook: Outlook,
    private readonly monitor: Monitor,
  ) {}

  modeEntered(): void {
    const { dmi, mode } = this.kernel;
    dmi.toggled['Speed information'] = false;
    dmi.offer('Speed information', SHOWN[mode]?.onRequest === true);
    if (mode === 'NP') [this.shown, this.type, this.status] = [NOTHING, undefined, undefined];
    else if (!this.monitor.type) this.show(NOTHING);
  }

  cycle(): void {
    const { kernel, monitor } = this;
    if (!monitor.type) return;
    this.followTarget();
    const row = SHOWN[kernel.mode];
    if (!row || (row.onRequest && !kernel.dmi.toggled['Speed information'])) return this.show(NOTHING);

    const values = this.values();
    if (row.keys !== KEYS) for (const key of KEYS) if (!row.keys.includes(key)) values[key] = null;
    this.holdLocked(values);
    this.show(values);
  }

  private values(): Values {
    const { kernel, monitor, outlook, stores } = this;
    const target =
      monitor.type === 'CSM' && outlook.model && stores.track.isSlippery
        ? targetOnSlipperyRail(kernel, monitor, adhesionCategory(outlook.model.train))
        : monitor.displayed;
    const values = valuesOf(monitor, outlook, target);
    // 4.4.18.1.5
    if (kernel.mode === 'RV' && Number.isFinite(stores.reversing.remaining)) {
      values.targetDistance = Math.min(shownDistance(stores.reversing.remaining), 32760);
    }
    return values;
  }

  /** 3.13.10.4.5: the driver is told of each new target. The EOA and its SvL are one to the driver. */
  private followTarget(): void {
    const { target: former } = this;
    const target = (this.target = this.monitor.displayed);
    if (target === former || (target && former && isSame(target, former))) return;
    if (target && former && isEndOfAuthority(target) && isEndOfAuthority(former)) return;
    this.locked.clear();
    if (target && this.kernel.mode !== 'LS') this.kernel.dmi.sound('info');
  }

  /** A.3.10.4. */
  private holdLocked(values: Values): void {
    const { share } = this.outlook.feedback;
    if (share < this.share) for (const key of LOCKABLE) this.locked.add(key);
    this.share = share;
    for (const key of this.locked) {
      const [now, before] = [values[key], this.shown[key]];
      if (now === null || before === null || now < before) this.locked.delete(key);
      else values[key] = before;
    }
  }

  private show(values: Values): void {
    const { kernel, shown } = this;
    const { type } = this.monitor;
    const status = type && this.monitor.commands.status;
    if (type === this.type && status === this.status && KEYS.every((key) => values[key] === shown[key])) return;

    if (status !== this.status && status === 'warning') kernel.dmi.sound('warning');
    if (status !== this.status && status === 'overspeed' && type === 'TSM') kernel.dmi.sound('overspeed');
    [this.shown, this.type, this.status] = [values, type, status];
    for (const key of KEYS) kernel.dmi.set(key, values[key]);
    kernel.dmi.set('monitoring', type ?? null);
    kernel.dmi.set('status', status ?? null);
    kernel.record({
      NID_MESSAGE: 20,
      M_SDMTYPE: MONITORING_TYPES['3.1.0'].indexOf(type ?? 'CSM'),
      M_SDMSUPSTAT: SUPERVISION_STATUSES.indexOf(status ?? 'normal'),
      V_PERM: values.permittedSpeed ?? 1023,
      V_SBI: values.interventionSpeed ?? 1023,
      V_TARGET: values.targetSpeed ?? 1023,
      D_TARGET: values.targetDistance === null ? 32767 : Math.min(values.targetDistance, 32766),
      V_RELEASE: values.releaseSpeed ?? 1023,
    });
  }
}
