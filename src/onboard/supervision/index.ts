import type { Supervision } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';

export function createSupervision(kernel: Kernel): Supervision {
  return {
    functions: [{ accepts: { movementAuthority: () => kernel.unsupported('movement authorities') } }],
    endOfAuthority: undefined,
    hasAuthority: false,
    modeAreas: [],
    emergencyStop: undefined,
    mayReverse: false,
    inRadioHole: false,
    covers: () => true,
    awaitsAcknowledgement: () => false,
    nearsPerturbation: () => false,
    nearsTimeout: () => false,
  };
}
