import type { Conditions } from '../../../record/expectation';
import type { Input } from '../../meaning';
import { applies, unavailable, type Clause } from '../clause';
import { either, maybe, type Parser } from '../parsing/parser';
import { phrase, table } from '../parsing/phrase';
import { acknowledgementName, buttonName } from '../sentences/controls';
import { presses } from '../sentences/driver';
import { supervisionLimit, trainPoint } from '../sentences/motion';
import { UNIT } from '../sentences/simulation';
import { carrier, contentOf, group, packetList, withPackets, type Carrier } from './telegrams';

const RECEIVER = `${UNIT} | [the] train`;
const PASSES = 'passes [over] | over-passes';

const fromGroup = (fields: Conditions, { content }: Carrier): Clause =>
  applies('BTM', { kind: 'balise', ...contentOf({ ...fields, ...content.fields }, content.packets) });

const received = (what: Carrier): Clause | undefined => (what.byBalise ? fromGroup({}, what) : undefined);

const medium = table<Input>({ BTM: { kind: 'balise' }, RBC: { kind: 'radio', primitive: 'SA-DATA.Indication' } });
const count = table({ 'one|a': 1, two: 2, three: 3 });
const sameDirection = maybe(table({ 'valid for the same direction': 'the same direction' }));

const repeated =
  phrase`a message is received from [the] ${medium} [:|.] it includes ${count} ${packetList} ${sameDirection}`(
    (input, times, list, symbol): Clause => {
      const packets = Array.from({ length: times }, () => list).flat();
      return {
        ...applies(input.kind === 'balise' ? 'BTM' : 'RTM', { ...input, ...contentOf({}, packets) }),
        placeholders: symbol ? packets.map((_, packet) => ({ variable: 'Q_DIR', symbol, packet })) : [],
      };
    },
  );

const balises = either<Clause>(
  repeated,
  phrase`${RECEIVER} (receives|reads) ${carrier}`(received),
  phrase`${carrier} (is|are) received`(received),
  phrase`${group} (sends|transmits) ${carrier}`(fromGroup),
  phrase`[the] train ${PASSES} ${group} and receives [:] ${carrier}`(fromGroup),
  phrase`after passing ${group} [,] ${RECEIVER} receives [:] ${carrier}`(fromGroup),
  phrase`${RECEIVER} reads [a|one or more|\( one or more \)] (balise|balises) (in|of) ${group} ${maybe(withPackets)}`(
    (fields, packets) => applies('BTM', { kind: 'balise', ...contentOf(fields, packets) }),
  ),
);

/** "the Warning Limit (W)", "the speed permitted by the SSP". */
export const limit = either(
  phrase`[the] ${supervisionLimit} [limit] [\( (P|W|SBI|EBI) \)]`((one) => one),
  table({ '[the] (speed (permitted|allowed) by|(allowed|permitted) speed in) the (SSP|TSR|MRSP)': 'MRSP' }),
);

export const comparative = table({
  '(equal [to] or (lower|less) than|(lower|less) than or equal to|equal to or below)': '<=',
  '(lower|less) than | below': '<',
  '(greater|higher) than | above': '>',
  'equal to': '=',
} as const);

const speeds = either<Input>(
  phrase`[the] (driver|train) (over-passes|exceeds) ${limit}`((to) => ({
    kind: 'relative-speed',
    relation: '>',
    limit: to,
  })),
  phrase`[the] driver (decreases|reduces) the speed until ${limit} is reached`((to) => ({
    kind: 'relative-speed',
    relation: '<=',
    limit: to,
  })),
  phrase`[the] [actual|current] train speed is ${comparative} ${limit}`((relation, to) => ({
    kind: 'relative-speed',
    relation,
    limit: to,
  })),
);

export const RESTRICTION =
  '[the|a] [first|second|next|new|newer|old] (TSR|temporary speed restriction|SSP|mode profile)';

const AREA = `[the] (area|section) defined (in|by) ${RESTRICTION} | ${RESTRICTION} [overlap] (area|section) [where both TSRs are valid]`;
const POINT = `[[the] point defined as [:]] [[the] (start|beginning|end) of] (${AREA}) [+ train length]`;
const LIMIT_POINT =
  '[the] (indication|permitted speed|warning) limit of [the] next ([maximum] speed discontinuity|target)';
const RUNS = '(drives|runs) [in|in rear of]';

/** A place in words. Where it lies is what the step's distance says. */
const PLACE = `${POINT} [and [the] end of the train is still inside] | ${LIMIT_POINT}`;

const places = either<Input>(
  phrase`[the] ${trainPoint} of [the] train (reaches|${PASSES}) ${PLACE}`((point) => ({ kind: 'reach', point })),
  table<Input>({
    [`[the] [front [end] of [the]] train (reaches|enters|${PASSES}|${RUNS}) (${PLACE})`]: {
      kind: 'reach',
      point: 'estimated front end',
    },
    [`[the] train runs (a|an optional) distance [greater than zero] [but (doesn't|does not) (drive|run) in (${AREA})]`]:
      {
        kind: 'reach',
        point: 'estimated front end',
      },
  }),
);

const activated = maybe(phrase`and the ${buttonName} button is activated`((button) => button));

const driver = either<Clause>(
  phrase`[the] driver selects [the] menu to (enter|re-enter) [the] ${buttonName} ${activated}`(
    (button, same = button) => (same === button ? presses(button) : undefined),
  ),
  phrase`[the] [text message of] (acknowledgement|acknowledgment) [request] for ${acknowledgementName} is acknowledged`(
    (what) => applies('DMI', { kind: 'acknowledge', what }),
  ),
  phrase`[the] driver selects the STM Id [and validates (it|the selected STM Id)]`(() =>
    unavailable('DMI', 'a national system to select'),
  ),
);

/** Inputs as Baseline 2 words them. */
export const proseStimulus: Parser<Clause> = either(
  balises,
  phrase`${either(speeds, places)}`((input) => applies('ODO', input)),
  driver,
);
