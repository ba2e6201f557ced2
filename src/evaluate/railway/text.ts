import { decodeRadio, fromHex } from '../../language';
import { INVARIANTS, type Between, type Claim, type RailwayEvent, type RailwayObservable } from '../../record';
import type { Stretch } from '../../site';
import { metres } from '../text/units';

export const describeStretch = ({ track, from, to }: Stretch): string =>
  `${track} from ${metres(from)} to ${metres(to)}`;

const range = ([one, other]: Between): string =>
  one === other ? metres(one) : `${metres(Math.min(one, other))} to ${metres(Math.max(one, other))}`;

export const listed = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');

function describeClaim(claim: Claim): string {
  switch (claim.is) {
    case 'status':
      return `${describeStretch(claim.stretch)} as ${claim.status}${claim.rbc ? ` by RBC ${claim.rbc}` : ''}`;
    case 'points':
      return `points ${claim.id} lying ${claim.position}`;
    case 'authority':
      return listed(
        `an authority for train ${claim.train}`,
        claim.end && `ending at ${range(claim.end)}`,
        claim.onSight === false && 'with no On Sight area',
        claim.onSight && `On Sight from ${range(claim.onSight.start)} until ${range(claim.onSight.end)}`,
        claim.shown && 'also told to traffic management',
      );
    case 'announced':
      return listed(
        `a ${claim.what} announced to train ${claim.train} at ${range(claim.start)}`,
        claim.end && `until ${range(claim.end)}`,
        claim.limit && `back to ${range(claim.limit)}`,
        claim.speed !== undefined && `at ${claim.speed} km/h`,
      );
    case 'session':
      return `a session of train ${claim.train} with RBC ${claim.rbc}`;
    case 'question':
      return `a question to traffic management about train ${claim.train} (${claim.what})`;
    case 'train':
      return listed(
        `train ${claim.train}`,
        (claim.level ?? claim.mode) && `in ${[claim.level, claim.mode].filter(Boolean).join(' ')}`,
        claim.front && `with its front end at ${range(claim.front)}`,
        claim.standing !== undefined && (claim.standing ? 'standing' : 'moving'),
      );
  }
}

export function railwaySentence(observable: RailwayObservable): [subject: string, verb: string, object: string] {
  if (observable.kind === 'invariant') return ['the run', 'keep', `the rule that ${INVARIANTS[observable.name]}`];
  return [`${observable.item ? `${observable.item}: ` : ''}the site`, 'show', describeClaim(observable.claim)];
}

function describeRadio({ io, train, rbc, primitive, hex, lost }: RailwayEvent & { type: 'radio' }): string {
  const decoded = hex === undefined ? undefined : decodeRadio(fromHex(hex), '2.1');
  const fields = decoded?.fields.map(([name, value]) => `${name}=${value}`).join(', ');
  const way = io === 'I' ? `train ${train} to RBC ${rbc & 0x3fff}` : `RBC ${rbc & 0x3fff} to train ${train}`;
  return `${way}${lost ? ', not passed on' : ''}: ${decoded ? (decoded.ok ? fields : `cannot be read: ${hex}`) : primitive}`;
}

export function describeRailwayEvent(event: RailwayEvent): string {
  switch (event.type) {
    case 'consist':
      return `the train is ${metres(event.length)} long${event.rear === undefined ? '' : `, and broken with its rear end at ${metres(event.rear)}`}`;
    case 'site':
      return `site "${event.site.name}"`;
    case 'trains':
      return `true trains: ${listed(...event.trains.map((it) => `${it.train} on ${it.tracks.join('/')} at ${metres(it.front)}`)) || 'none'}`;
    case 'incident':
      return `train ${event.train} ${event.text}`;
    case 'command':
      return `to the trackside: ${JSON.stringify(event.command)}`;
    case 'report':
      return `from the trackside: ${JSON.stringify(event.report)}`;
    case 'radio':
      return describeRadio(event);
  }
}
