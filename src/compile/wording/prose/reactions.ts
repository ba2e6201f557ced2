import type { DmiButton } from '../../../language';
import { adjusted, ended, expects, negate, shows, unobservable, type Clause } from '../clause';
import { either, listOf, maybe, Refusal, type Parser } from '../parsing/parser';
import { phrase, table, words } from '../parsing/phrase';
import { buttonName, entryName } from '../sentences/controls';
import { UNIT } from '../sentences/simulation';
import { modeShown } from '../sentences/symbols';
import { levels, modes } from '../states';
import { permittedSpeedSentence } from './permitted-speed';
import { subject, type Subject } from './subjects';
import { carrier, packetList } from './telegrams';

const IS = 'is|are|will be';
const ON_DMI = '[to [the] driver] [on [the] (DMI|MMI)]';
const ON_JRU = '[(on|in|by) [the] JRU]';

type Predicate = (subject: Subject) => Clause | Refusal | undefined;

const displayed =
  (how: (clause: Clause) => Clause | Refusal): Predicate =>
  ({ displayed: clause }) =>
    clause instanceof Refusal || !clause ? clause : how(clause);

const shown = displayed((clause) => clause);
const lasting = displayed((clause) => adjusted(clause, { holds: 'at-end' }));

const predicate = table<Predicate>({
  [`(${IS}) (displayed|shown|indicated|given) ${ON_DMI}`]: shown,
  [`(${IS}) permanently (displayed|shown|indicated) ${ON_DMI}`]: lasting,
  [`(${IS}) not (displayed|shown|indicated) ${ON_DMI}`]: displayed(negate),
  [`(${IS}) removed [from [the] (DMI|MMI)]`]: displayed(ended),
  [`[${IS}] recorded ${ON_JRU}`]: ({ recorded }) => recorded,
  [`(${IS}) (sent|transmitted) [to the RBC]`]: ({ sent }) => sent,
});

const inModes = phrase`(when|while) ${UNIT} is in ${modes}`((list) => list);

/** "FS mode is displayed when the on-board is in FS mode" says no more than its first half. */
function unconditional(clause: Clause | Refusal | undefined, condition?: readonly string[]): typeof clause {
  const observable = clause instanceof Refusal ? undefined : clause?.outputs?.[0]?.observable;
  const shown = observable?.kind === 'dmi' ? observable.shows.mode : undefined;
  return !condition || String(shown) === String(condition) ? clause : undefined;
}

const general = either<Clause>(
  phrase`${subject} ${predicate} ${maybe(inModes)}`((what, says, condition) => unconditional(says(what), condition)),
  phrase`all the time ${subject} ${IS} (displayed|shown) ${ON_DMI}`(lasting),
  phrase`permanent ${subject} ${ON_DMI}`(lasting),
  phrase`${UNIT} records ${subject} ${ON_JRU}`(({ recorded }) => recorded),
  phrase`the driver is informed [on the DMI] of ${subject}`(shown),
);

const states = either<Clause>(
  phrase`${UNIT} (changes|switches) to ${modes}`((list) => expects('JRU', { kind: 'state', modes: list })),
  phrase`${UNIT} (changes|switches) to ${levels}`((list) => expects('JRU', { kind: 'state', levels: list })),
  phrase`[the] (mode change|transition) to ${modes} is stored`((list) =>
    expects('JRU', { kind: 'state', modes: list }),
  ),
  phrase`${levels} and ${modes} are displayed ${ON_DMI}`((level, mode) => ({
    ...modeShown(mode),
    outputs: [...(shows({ level }).outputs ?? []), ...(modeShown(mode).outputs ?? [])],
  })),
);

const offered = (buttons: (DmiButton | null)[]): Clause =>
  buttons.includes(null)
    ? unobservable('DMI', 'a button that the DMI interface does not report')
    : { interface: 'DMI', outputs: buttons.flatMap((button) => shows({ button: button as DmiButton }).outputs ?? []) };

const options = listOf(
  phrase`[the option] ${buttonName}`((one) => one),
  words('or|,'),
);

const dialogue = either<Clause>(
  phrase`((${UNIT}|the DMI) allows the driver to|the driver (can|is allowed to)) select [again] [either] ${options}`(
    offered,
  ),

  phrase`it is not possible to select ${buttonName}`((button) => negate(offered([button]))),
  phrase`${UNIT} (requires|requests|allows|allow) the driver to (enter|validate) [a|the] ${entryName}`((window) =>
    window ? shows({ window }) : undefined,
  ),
);

const DATA =
  '[the] [set of] (national values|temporary speed restrictions|TSR|SSP|static speed profile|gradient profile|MA)';

/** What happens inside the on-board shows on no interface by itself. */
const internal = either<Clause>(
  phrase`${either<unknown>(carrier, packetList)} ${maybe(phrase`and ${packetList}`(() => true))} (is|are) accepted [by ${UNIT}]`(
    () => unobservable('INT', 'whether information is accepted inside the on-board'),
  ),
  table({
    [`(${UNIT}|the train) (supervises|uses|stores) ${DATA}`]: unobservable('INT', 'which data the on-board uses'),
    '[is|are] stored on-board': unobservable('INT', 'the data stored on board'),
    '[the] (statuses|states|status) of [the] data stored on-board (change|changes)': unobservable(
      'INT',
      'the data stored on board',
    ),
  }),
);

/** Outputs as Baseline 2 words them: a subject and what becomes of it. */
export const proseReaction: Parser<Clause> = either(general, permittedSpeedSentence, states, dialogue, internal);
