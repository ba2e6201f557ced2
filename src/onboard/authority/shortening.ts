import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import type { Authority } from './authority';
import { endsOf, type Ends } from './ends';
import { areaAhead, readModeProfile } from './mode-profile';
import { readAuthority } from './movement-authority';

/** Co-operative shortening of the MA (3.8.6). */
export function cooperativeShortening(
  kernel: Kernel,
  authority: Authority,
  hasPassedIndication: (ends: Ends) => boolean,
): OnboardFunction {
  return {
    accepts: {
      shortening: (information) => {
        const area = areaAhead(readModeProfile(information, kernel), kernel);
        const granted = !hasPassedIndication(endsOf(readAuthority(information, kernel.rules.timeout), [area]));
        if (granted) authority.take(information, 'f');
        const { radio } = information;
        if (radio) kernel.answer(radio.rbc, { NID_MESSAGE: granted ? 137 : 138, stamp: radio.stamp });
      },
    },
  };
}
