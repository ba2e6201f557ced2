import { readAuthority } from '../authority/movement-authority';
import { cooperativeShortening } from '../authority/shortening';
import { ConditionOutputs } from '../indications/condition-outputs';
import { conditionSymbols } from '../indications/condition-symbols';
import { GeographicalPosition } from '../indications/geographical-position';
import { Texts } from '../indications/texts';
import type { OnboardFunction, Supervision } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import { hasPassedIndication, perturbation } from './foresight';
import { Lssma } from './lssma';
import { Monitor } from './monitor';
import { MovementProtection } from './movement';
import { Outlook } from './outlook';
import { planningArea } from './planning-area';
import { SpeedDisplay } from './speed-display';
import { createStores } from './stores';
import { timeToIndication } from './time-to-indication';

export function createSupervision(kernel: Kernel): Supervision {
  const stores = createStores(kernel);
  const { authority, track, crossings, conditions } = stores;
  const outlook = new Outlook(kernel, stores);
  const monitor = new Monitor(kernel, outlook);
  const texts = new Texts(kernel);

  return {
    functions: [
      ...(Object.values(stores) as OnboardFunction[]),
      cooperativeShortening(kernel, authority, (ends) => hasPassedIndication(ends, outlook, kernel)),
      monitor,
      { cycle: () => crossings.follow(monitor, outlook) },
      new SpeedDisplay(kernel, stores, outlook, monitor),
      timeToIndication(kernel, stores, outlook, monitor),
      planningArea(kernel, stores, outlook, monitor),
      new Lssma(kernel, stores, outlook),
      new MovementProtection(kernel, stores),
      conditionSymbols(kernel, conditions, outlook),
      new ConditionOutputs(kernel, conditions),
      texts,
      new GeographicalPosition(kernel),
    ],
    get endOfAuthority() {
      return authority.current?.end;
    },
    get hasAuthority() {
      return authority.current !== undefined && track.isKnown;
    },
    get modeAreas() {
      return stores.modeProfile.areas;
    },
    get emergencyStop() {
      return stores.emergencyStops.strongest;
    },
    get mayReverse() {
      return stores.reversing.isPermitted;
    },
    get inRadioHole() {
      return conditions.inRadioHole;
    },
    covers: (ma) => track.covers(ma, kernel.rules.fullLength(readAuthority(ma, kernel.rules.timeout)).at),
    awaitsAcknowledgement: (id) => texts.awaitsAcknowledgement(id),
    nearsPerturbation: perturbation(kernel, stores, outlook),
    nearsTimeout: (seconds) => authority.nearsTimeout(seconds),
  };
}
