import { LEVELS, MODES } from '../../../language';
import type { CommentMeaning } from '../../meaning';
import { either, map, maybe, type Parser } from '../parsing/parser';
import { phrase } from '../parsing/phrase';
import { rest } from '../parsing/terms';
import { levels, modes } from '../states';
import { always, type Rule } from './rule';
import { ordersCheck } from './triage';

type Only = NonNullable<CommentMeaning['only']>;

const allBut = ({ levels: notLevels, modes: notModes }: Only): Only => ({
  ...(notLevels && { levels: LEVELS.filter((level) => !notLevels.includes(level)) }),
  ...(notModes && { modes: MODES.filter((mode) => !notModes.includes(mode)) }),
});

const state = either<Only>(
  map(levels, (list) => ({ levels: list })),
  map(modes, (list) => ({ modes: list })),
);

/** The initial mode of a test case need not be the one at the step, so that is no condition here. */
const CURRENT = '[the] [current] (level|mode)';

const condition = either<Only>(
  phrase`[in|for|${CURRENT} is] ${state}`((one) => one),
  phrase`(not [in|for]|${CURRENT} (is not|isn't)) ${state}`(allBut),
);

const further = maybe(phrase`and ${condition}`((one) => one));

const both = phrase`${condition} ${further}`((first, second = {}) =>
  Object.keys(second).some((key) => key in first) ? undefined : { ...first, ...second },
);

const reason = maybe(phrase`(:|,|-|because) ${rest}`((why) => why));

/** Whether a step applies, and whether it must occur. */
export const conditionRule: Parser<Rule> = either(
  phrase`([[this] step] [applies|is applicable] only [if|when] | if) ${both}`((only) => always({ only })),
  phrase`[in|for] ${state} only`((only) => always({ only })),
  phrase`[this step] (does not apply|[is] not applicable) (in|for|to) ${state}`((one) => always({ only: allBut(one) })),
  phrase`(optional [step] | [this] step is optional | implementation dependent) ${reason}`((why = '') =>
    ordersCheck(why) ? undefined : always({ optional: true }),
  ),
);
